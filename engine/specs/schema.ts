import { z } from "zod";
import { ORDER_SCHEMA } from "../signals/check-order.ts";
import { DIAGRAM_SCHEMA } from "../signals/diagram.ts";
import { CHART_SCHEMA } from "../statecharts/schema.ts";
import { fields } from "../yaml-file.ts";

const SPEC_VERSION = 1;

const SECONDS = z.number().min(0);
const SHA1 = z.string().regex(/^[0-9a-f]{40}$/i, "must be 40 hexadecimal digits");
/** YAML reads `7` as a number, which is also a key and a text. */
const TEXT = z.union([z.string(), z.number()]);
const KEYS = z.union([TEXT, z.array(TEXT).min(1)]);
const COUNT = z.int().min(0);
const PERCENT = z.number().min(0).max(100).optional();
const LEVELS = z.record(z.string(), z.literal([0, 1]));
const PLACE = z.union([z.string(), COUNT]).describe("SPACE:NUMBER, a number, a symbol or SYMBOL+NUMBER");
const FILE = z
  .union([z.string(), fields({ sha1: SHA1 })])
  .describe("A path from the spec, or a hash under --rom-dir");

function oneOrMany<Item extends z.ZodType>(item: Item): z.ZodUnion<[Item, z.ZodArray<Item>]> {
  return z.union([item, z.array(item).min(1)]);
}

function countGiven(value: object, keys: readonly string[] = Object.keys(value)): number {
  return Object.entries(value).filter(([key, item]) => keys.includes(key) && item !== undefined).length;
}

const SCREEN = fields({
  png: FILE.optional(),
  sha1: SHA1.optional(),
  frames: z.array(SHA1).min(1).optional().describe("Exactly the distinct frames shown during `over`"),
  region: z
    .tuple([COUNT, COUNT, COUNT.min(1), COUNT.min(1)])
    .optional()
    .describe("x, y, width, height"),
  over: SECONDS.optional().describe("Run this long and compare the average"),
  tolerance: z.number().min(0).max(255).optional().describe("For each dot, in grey levels of 255"),
})
  .refine(
    (screen) => countGiven(screen, ["png", "sha1", "frames"]) === 1,
    "needs one of png, sha1 and frames",
  )
  .refine(({ frames, over }) => frames === undefined || over !== undefined, "needs over with frames")
  .refine(({ sha1, over }) => sha1 === undefined || over === undefined, "needs png or frames with over")
  .refine(({ png, tolerance }) => tolerance === undefined || png !== undefined, "needs png with tolerance");

const MEMORY = fields({
  at: PLACE,
  equals: z
    .union([COUNT, z.array(COUNT).min(1), z.string().regex(/^[0-9a-f\s]+$/i, "must be hexadecimal")])
    .optional(),
  between: z.tuple([COUNT, COUNT]).optional(),
  sha1: SHA1.optional().describe("Of `size` cells, one byte each"),
  size: z.int().min(1).optional().describe("The cells in a number, lowest first, or in a hash"),
  mask: COUNT.optional(),
}).refine(
  (memory) => countGiven(memory, ["equals", "between", "sha1"]) === 1,
  "needs one of equals, between and sha1",
);

const SERIAL = fields({
  contains: TEXT.optional(),
  times: COUNT.optional().describe("Exactly how often it is contained"),
  lacks: TEXT.optional(),
  equals: TEXT.optional(),
})
  .refine(
    (serial) => countGiven(serial, ["contains", "lacks", "equals"]) > 0,
    "needs contains, lacks or equals",
  )
  .refine(
    ({ times, contains }) => times === undefined || contains !== undefined,
    "needs contains with times",
  );

const TONE = fields({
  hertz: z.number().positive(),
  seconds: SECONDS.optional().describe("Its length"),
  tolerance: z
    .number()
    .min(0)
    .max(1)
    .optional()
    .describe("A share of the pitch and the length; 0.01 by default"),
});

const DIAGRAMS = oneOrMany(z.union([z.string(), DIAGRAM_SCHEMA]));

const EXPECTATIONS = {
  screen: z.union([z.string(), SCREEN]).optional().describe("A PNG or a frame's SHA-1"),
  memory: oneOrMany(MEMORY).optional(),
  registers: z.record(z.string(), PLACE).optional(),
  signals: LEVELS.optional(),
  serial: z.union([TEXT, SERIAL]).optional(),
  tone: z.union([z.number().positive(), TONE]).optional(),
  silence: z.number().positive().optional().describe("Run this long, with no sound"),
  exit: COUNT.optional().describe("A semihosted program's status"),
  routine: oneOrMany(fields({ name: PLACE, maxCycles: COUNT })).optional(),
  coverage: fields({ lines: PERCENT, functions: PERCENT, branches: PERCENT, instructions: PERCENT })
    .refine((coverage) => countGiven(coverage) > 0, "needs lines, functions, branches or instructions")
    .optional(),
  diagram: DIAGRAMS.optional().describe("A timing diagram or its file; a list gives alternatives"),
  never: DIAGRAMS.optional().describe("Timing diagrams that must not occur"),
  order: ORDER_SCHEMA.optional(),
};

const EXPECT = fields(EXPECTATIONS).refine((wanted) => countGiven(wanted) > 0, "expects nothing");
const UNTIL = fields({
  ...EXPECTATIONS,
  reaches: PLACE.optional().describe("Stop before this instruction"),
  within: SECONDS.optional().describe("The time limit; 10 s by default"),
}).refine(({ within: _, ...wanted }) => countGiven(wanted) > 0, "waits for nothing");

const POINT = { x: z.int(), y: z.int() };
const STEP = fields({
  wait: SECONDS.optional(),
  press: z.union([KEYS, fields({ keys: KEYS, hold: SECONDS.optional() })]).optional(),
  hold: KEYS.optional().describe("Press until a release step"),
  release: KEYS.optional(),
  tap: z.union([z.tuple([z.int(), z.int()]), fields({ ...POINT, hold: SECONDS.optional() })]).optional(),
  pen: fields({ ...POINT, down: z.boolean() })
    .optional()
    .describe("Put down, move or lift the pen"),
  type: TEXT.optional(),
  serial: z.union([TEXT, z.array(COUNT.max(255))]).optional(),
  drive: LEVELS.optional().describe("Set input signals"),
  clock: z.string().optional().describe("A date, such as 2026-03-14T09:30"),
  reset: z.literal([true, null]).optional(),
  mark: z.literal([true, null]).optional().describe("Diagrams, orders and charts look only at what follows"),
  write: oneOrMany(fields({ at: PLACE, value: oneOrMany(COUNT) })).optional(),
  load: z.string().optional().describe("A save state"),
  save: z.string().optional(),
  replay: z.string().optional(),
  expect: EXPECT.optional(),
  until: UNTIL.optional(),
  on: z.literal(["first", "second"]).optional().describe("Which of two linked machines the step is for"),
}).refine(
  ({ on: _, ...step }) => countGiven(step) === 1,
  "must each do exactly one thing; start the next with a dash",
);

const ROM = fields({
  sha1: SHA1.optional(),
  named: z.string().optional().describe("The end of a path under --rom-dir, for a build with no fixed hash"),
  as88: z.string().optional().describe("A source to assemble"),
  as62: oneOrMany(z.string()).optional().describe("Sources to assemble and link"),
  define: z.array(z.string()).optional().describe("NAME or NAME=VALUE"),
}).refine(
  (rom) => countGiven(rom, ["sha1", "named", "as88", "as62"]) === 1,
  "needs one of sha1, named, as88 and as62",
);

const ROM_CHOICE = z.union([z.string(), ROM]).describe("A path from the spec, a demo, a hash or a source");
const SETUP = {
  machine: z.string().optional(),
  device: z.string().optional().describe("A device file"),
  entry: z.string().optional().describe("The ROM to take from a zip"),
  bios: FILE.optional(),
  battery: z.string().optional().describe("Read at the start, and never written"),
  symbols: z.string().optional().describe("A .sym, .abs or ELF file, if not found by itself"),
};

export const SPEC_SCHEMA = fields({
  version: z
    .literal(SPEC_VERSION, `is too new or wrong: this Pocketcore reads version ${SPEC_VERSION}`)
    .optional(),
  name: TEXT.optional(),
  rom: ROM_CHOICE.optional(),
  vcd: z.string().optional().describe("A capture to check, in place of a ROM"),
  ...SETUP,
  link: z
    .union([z.string(), fields({ rom: ROM_CHOICE, ...SETUP })])
    .optional()
    .describe("A second machine, linked to the first"),
  arguments: z.array(TEXT).optional().describe("For a semihosted program"),
  chart: CHART_SCHEMA.optional(),
  folder: z.string().optional().describe("Where its paths start from, if not beside the spec"),
  steps: z.array(z.union([z.literal(["reset", "mark"]), STEP])).min(1, "needs at least one step"),
})
  .refine((spec) => countGiven(spec, ["rom", "vcd"]) === 1, "needs a rom, or else a vcd")
  .refine((spec) => countGiven(spec, ["chart", "vcd"]) < 2, "needs a rom with a chart")
  .refine((spec) => countGiven(spec, ["link", "vcd"]) < 2, "needs a rom with a link");

export type SpecFields = z.infer<typeof SPEC_SCHEMA>;
export type StepFields = z.infer<typeof STEP>;
export type Expectations = z.infer<typeof EXPECT>;
export type FileReference = z.infer<typeof FILE>;
export type Wanted<Kind extends keyof Expectations> = NonNullable<Expectations[Kind]>;
