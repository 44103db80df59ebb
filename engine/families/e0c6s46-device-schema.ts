import { z } from "zod";
import { CHIPS, type ChipId, COM_LINES } from "../../cores/machines/e0c6s46/chips.ts";
import { DEVICE_VERSION, type Device, type Electrode } from "../../cores/machines/e0c6s46/device.ts";
import { parseLines } from "../../cores/machines/e0c6s46/glass.ts";
import { ICONS, type IconName, STROKES } from "../../cores/machines/e0c6s46/icons.ts";
import { P_PINS } from "../../cores/machines/e0c6s46/io-ports.ts";
import { K_PINS } from "../../cores/machines/e0c6s46/key-inputs.ts";
import { R_PINS } from "../../cores/machines/e0c6s46/output-ports.ts";
import { fields } from "../yaml-file.ts";

const MAX_OSC3_HZ = 2_000_000;
const MIN_OSC3_HZ = 32_768;
/** In dots, for any position or length. */
const MAX_EXTENT = 256;
const MAX_PARTS = 1024;
const MAX_PATH_LENGTH = 0x8000;

type Report = (path: (string | number)[], message: string) => void;

const lowerCase = z.string().trim().toLowerCase();
const name = lowerCase.regex(
  /^[a-z0-9][a-z0-9_-]{0,39}$/,
  "must be one word of up to 40 letters, digits and hyphens",
);
const label = z
  .string()
  .trim()
  .regex(/^\P{Cc}{1,80}$/u, "must be one line of up to 80 characters");

function pin(pins: readonly string[], list: string): z.ZodType<string> {
  return lowerCase.refine((text) => pins.includes(text), `must be ${list}`);
}

const portPin = pin([...P_PINS, ...R_PINS], "a pin from p00 to p33 or from r00 to r43");
const electrode = z.union(
  [z.tuple([z.int().min(0), z.int().min(0)]), portPin],
  "must be [SEG, COM] or a P or R pin",
);
const position = z.number().min(-MAX_EXTENT).max(MAX_EXTENT);
const length = z.number().positive().max(MAX_EXTENT);
const box = z.tuple([position, position, length, length], "must be [x, y, width, height]");
const lines = z
  .string()
  .max(MAX_PARTS)
  .refine(
    (text) => parseLines(text) !== undefined,
    "must be seg or com and then line numbers, as in seg 0-7 9",
  );
const offset = z.int().min(0).max(MAX_EXTENT);

const shape = fields({
  version: z.literal(DEVICE_VERSION),
  id: name,
  name: label,
  chip: lowerCase.pipe(z.enum(Object.keys(CHIPS) as ChipId[])),
  pet: z.boolean().optional(),
  osc3Hz: z.int().min(MIN_OSC3_HZ).max(MAX_OSC3_HZ).optional(),
  supplyVolts: z.number().min(0).max(6).optional(),
  buttons: z
    .array(
      fields({
        name,
        label: label.optional(),
        pin: pin([...K_PINS, "reset"], "k00 to k03, k10 to k13, or reset"),
        hostKeys: z
          .array(z.string().regex(/^[A-Z][A-Za-z0-9]{1,23}$/, "must be a key code such as KeyZ or ArrowUp"))
          .optional(),
      }),
    )
    .max(MAX_PARTS),
  link: pin(P_PINS, "a pin from p00 to p33").optional(),
  maskOptions: z
    .strictObject({
      restLow: z.array(pin(K_PINS, "k00 to k03 or k10 to k13")),
      resetKeys: z.literal([2, 3, 4]),
      openDrain: z.array(portPin),
      p3OutputOnly: z.boolean(),
      r33: z.enum(["latch", "timer-clock", "serial-ready"]),
      r40: z.enum(["latch", "inverted-clock"]),
      r42: z.enum(["latch", "inverted-buzzer", "clock"]),
      r43: z.enum(["latch", "buzzer"]),
      clockOutput: z.literal(["osc3", 1, 2, 4, 8, 16, 32, 64, 128]),
      serialOrder: z.enum(["high-first", "low-first"]),
    })
    .partial()
    .optional(),
  matrix: z
    .array(
      fields({
        at: z.tuple([offset, offset], "must be [x, y]").optional(),
        columns: lines,
        rows: lines,
      }),
    )
    .min(1)
    .max(MAX_PARTS),
  segments: z
    .array(
      fields({
        name,
        from: electrode,
        box,
        icon: z.enum(Object.keys(ICONS) as IconName[]).optional(),
        path: z
          .string()
          .trim()
          .max(MAX_PATH_LENGTH)
          .regex(/^m[mlhvcsqtaze\d\s,.+-]+$/i, "must be SVG path data")
          .optional(),
      }),
    )
    .max(MAX_PARTS)
    .optional(),
  digits: z
    .array(fields({ name, box, strokes: z.partialRecord(z.enum(STROKES), electrode) }))
    .max(MAX_PARTS)
    .optional(),
});

export const DEVICE_SCHEMA: z.ZodType<Device> = shape.superRefine(
  (device, context) => {
    const report: Report = (path, message) => context.addIssue({ code: "custom", path, message });
    checkButtons(device, report);
    checkMatrix(device, report);
    checkSegments(device, report);
  },
  { when: ({ issues }) => issues.length === 0 },
);

function checkButtons({ buttons }: Device, report: Report): void {
  buttons.forEach(({ name, pin }, index) => {
    const path = ["buttons", index, "name"];
    if (buttons.findIndex((other) => other.name === name) < index) report(path, "is used twice");
    if (K_PINS.includes(name) && name !== pin) report(path, "is the name of another pin");
  });
}

/** What is wrong with a line of the LCD driver, if anything. */
function missingLine({ chip }: Device, kind: "seg" | "com", line: number): string | undefined {
  const count = kind === "seg" ? CHIPS[chip].segLines : COM_LINES;
  return line < count ? undefined : `names ${kind} ${line}, and the ${chip} has ${kind} 0 to ${count - 1}`;
}

function checkMatrix(device: Device, report: Report): void {
  let dots = 0;
  device.matrix.forEach((block, index) => {
    const columns = parseLines(block.columns);
    const rows = parseLines(block.rows);
    if (columns === undefined || rows === undefined) return;
    if (columns.kind === rows.kind)
      report(["matrix", index], "must have seg lines one way and com lines the other");
    for (const [side, { kind, numbers }] of Object.entries({ columns, rows })) {
      const fault = missingLine(device, kind, Math.max(...numbers));
      if (fault !== undefined) report(["matrix", index, side], fault);
      if (numbers.length > MAX_EXTENT) report(["matrix", index, side], `has more than ${MAX_EXTENT} lines`);
    }
    dots += columns.numbers.length * rows.numbers.length;
  });
  if (dots > MAX_EXTENT ** 2) report(["matrix"], `has more than ${MAX_EXTENT ** 2} dots`);
}

function checkSegments(device: Device, report: Report): void {
  const checkElectrode = (path: (string | number)[], from: Electrode): void => {
    if (typeof from === "string") return;
    const fault = missingLine(device, "seg", from[0]) ?? missingLine(device, "com", from[1]);
    if (fault !== undefined) report(path, fault);
  };
  device.segments?.forEach(({ from, icon, path }, index) => {
    checkElectrode(["segments", index, "from"], from);
    if (icon !== undefined && path !== undefined)
      report(["segments", index], "can have an icon or a path, not both");
  });
  device.digits?.forEach(({ strokes }, index) => {
    for (const [stroke, from] of Object.entries(strokes))
      checkElectrode(["digits", index, "strokes", stroke], from);
  });
}
