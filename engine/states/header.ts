/** What a state or a replay says of itself, which can be read with no machine at hand. */
import { z } from "zod";
import { MAX_HELD_SAMPLES } from "../../cores/kit/resampler.ts";
import { LAST_TICK } from "../../cores/kit/scheduler.ts";
import type { Emulator } from "../emulator.ts";
import { DEVICE_SCHEMA } from "../families/e0c6s46-device-schema.ts";
import { MIB } from "../limits.ts";
import { biosOf, isOwnFirmware } from "./firmware.ts";
import { type Part, packPart, unpackPart } from "./parts.ts";
import { damaged } from "./state-error.ts";

/** Room for the largest device file. */
const MAX_HEADER_BYTES = 8 * MIB;
const MAX_LABEL_LENGTH = 200;
const MAX_RELEASES = 2048;
const MAX_PEN_DISTANCE = 0x10000;
/** The filter's values stay within twice the full swing. */
const MAX_LEVEL = 4;

const label = z.string().max(MAX_LABEL_LENGTH);
const sha1 = z.string().regex(/^[0-9a-f]{40}$/);
const level = z.number().min(-MAX_LEVEL).max(MAX_LEVEL);
const penPosition = z.number().min(-MAX_PEN_DISTANCE).max(MAX_PEN_DISTANCE);
export const TICKS = z.int().min(0).max(LAST_TICK);
export const KEY_INPUT = z.object({ kind: z.literal("key"), key: label, down: z.boolean() });
export const PEN_INPUT = z.object({
  kind: z.literal("pen"),
  x: penPosition,
  y: penPosition,
  down: z.boolean(),
});

export const HEADER_SCHEMA = z.object({
  /** `device` is the description of a device that is not built in. */
  machine: z.object({ id: label, name: label, device: DEVICE_SCHEMA.optional() }),
  /** `own` marks our demos and our BIOS, of which the app keeps every build. */
  rom: z.object({ sha1, title: label.optional(), own: z.boolean() }),
  bios: z.object({ sha1, own: z.boolean() }).optional(),
  /** Emulated time since power-on. */
  seconds: z.number().min(0),
  /** For each key that is down, and the pen: the input that lets go, and in how many ticks. */
  releases: z.array(z.object({ input: z.union([KEY_INPUT, PEN_INPUT]), after: TICKS })).max(MAX_RELEASES),
  sound: z
    .object({
      sampleRate: z.number().positive(),
      area: z.number().min(-Number.MAX_SAFE_INTEGER).max(Number.MAX_SAFE_INTEGER),
      lastInput: level,
      lastOutput: level,
      held: z.array(level).max(MAX_HELD_SAMPLES).readonly(),
    })
    .optional(),
});

export type StateHeader = z.infer<typeof HEADER_SCHEMA>;

export function describeMoment(emulator: Emulator): StateHeader {
  const { rom, tick, surroundings } = emulator;
  const { id, name, device }: StateHeader["machine"] = rom.machine;
  const bios = biosOf(emulator);
  return {
    machine: { id, name, device },
    rom: { sha1: rom.sha1, title: rom.title?.slice(0, MAX_LABEL_LENGTH), own: isOwnFirmware(rom.sha1) },
    bios: bios === undefined ? undefined : { sha1: bios, own: isOwnFirmware(bios) },
    seconds: emulator.toSeconds(tick),
    releases: surroundings.releases.map((input) => ({
      input,
      after: Math.max(0, Math.min(LAST_TICK, (emulator.tickOf(input) ?? tick) - tick)),
    })),
    sound: surroundings.sound,
  };
}

export function packHeader(header: object): Part {
  return packPart(new TextEncoder().encode(JSON.stringify(header)));
}

export function unpackHeader<Header>(name: string, part: Part, schema: z.ZodType<Header>): Header {
  if (part.size > MAX_HEADER_BYTES) throw damaged(name, "its header is too long");
  return parseJson(name, "header", new TextDecoder().decode(unpackPart(name, part)), schema);
}

export function parseJson<Value>(name: string, what: string, text: string, schema: z.ZodType<Value>): Value {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw damaged(name, `its ${what} cannot be read`);
  }
  const result = schema.safeParse(json, { jitless: true });
  if (result.success) return result.data;
  throw damaged(name, `its ${what} has a wrong ${result.error.issues[0].path.join(".") || "form"}`);
}
