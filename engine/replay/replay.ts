/** The replay file: a state to start from, and then inputs and state hashes in the order in which they came. */
import crc32 from "crc-32";
import { z } from "zod";
import type { Input, Machine } from "../../cores/kit/machine.ts";
import { viewState } from "../../cores/kit/snapshot.ts";
import type { InputFile } from "../family.ts";
import { ByteReader, ByteWriter, bytesOf, holdsText } from "../states/bytes.ts";
import { seal, unseal } from "../states/envelope.ts";
import {
  HEADER_SCHEMA,
  KEY_INPUT,
  PEN_INPUT,
  packHeader,
  parseJson,
  type StateHeader,
  TICKS,
  unpackHeader,
} from "../states/header.ts";
import { isLinkedEnvelope, kindOf, MAGIC } from "../states/kind.ts";
import { runsOf, usedPages } from "../states/pages.ts";
import { type Part, packPart, unpackPart } from "../states/parts.ts";
import type { State } from "../states/state.ts";
import { damaged, StateError } from "../states/state-error.ts";

const PART_COUNT = 3;
const MAX_INPUT_TEXT_BYTES = 0x1000;
const MAX_UINT32 = 0xffffffff;

const enum EventKind {
  hash = 0,
  serial = 1,
  otherInput = 2,
}

const INPUT_SCHEMA = z.discriminatedUnion("kind", [
  KEY_INPUT,
  PEN_INPUT,
  z.object({ kind: z.literal("signal"), signal: z.string(), level: z.int().min(0).max(1) }),
  z.object({ kind: z.literal("date"), secondsSince2000: z.number().min(-MAX_UINT32).max(MAX_UINT32) }),
  z.object({ kind: z.literal("reset") }),
]);

const RECORDING_SCHEMA = z.object({ ticks: TICKS, seconds: z.number().min(0), inputs: z.int().min(0) });
const REPLAY_HEADER_SCHEMA = HEADER_SCHEMA.extend({ recording: RECORDING_SCHEMA });

/** Its length, and how many inputs it has. */
export type Recording = z.infer<typeof RECORDING_SCHEMA>;

/** Ticks count from the start of the replay. */
export type ReplayEvent = { readonly tick: number } & ({ readonly input: Input } | { readonly hash: number });

/** Plain data. */
export interface Replay {
  readonly start: State;
  readonly recording: Recording;
  readonly events: Part;
}

export class EventWriter {
  private readonly writer = new ByteWriter();
  private tick = 0;

  add(event: ReplayEvent): void {
    const { writer } = this;
    writer.number(event.tick - this.tick);
    this.tick = event.tick;
    if ("hash" in event) {
      writer.number(EventKind.hash);
      writer.number(event.hash);
    } else if (event.input.kind === "serial") {
      writer.number(EventKind.serial);
      writer.block(event.input.bytes);
    } else {
      writer.number(EventKind.otherInput);
      writer.text(JSON.stringify(event.input));
    }
  }

  toFile(header: StateHeader, fields: Part, recording: Recording): Uint8Array {
    const replayHeader = { ...header, recording };
    return seal("replay", [packHeader(replayHeader), fields, packPart(this.writer.written)]);
  }
}

export function readReplay({ name, bytes }: InputFile): Replay {
  if (!holdsText(bytes, MAGIC.replay.slice(0, bytes.length)) && !isLinkedEnvelope(bytes)) {
    const isState = kindOf(bytes) === "state";
    throw new StateError(
      "not-a-state",
      `${name} is not a replay.`,
      isState ? "Load it as a state (--load-state on the command line)." : "Check that it is the right file.",
    );
  }
  const { version, parts } = unseal(name, "replay", bytes, PART_COUNT);
  const { recording, ...header } = unpackHeader(name, parts[0], REPLAY_HEADER_SCHEMA);
  return { start: { name, version, header, fields: parts[1] }, recording, events: parts[2] };
}

/** Reads them one at a time, since as objects they would take many times the file's size. */
export function* readEvents({
  start: { name },
  recording,
  events,
}: Replay): Generator<ReplayEvent, undefined> {
  const reader = new ByteReader(name, unpackPart(name, events));
  let tick = 0;
  let endsInHash = false;
  while (!reader.atEnd) {
    tick += reader.number(recording.ticks - tick);
    const kind = reader.number(EventKind.otherInput);
    endsInHash = kind === EventKind.hash;
    if (kind === EventKind.hash) yield { tick, hash: reader.number(MAX_UINT32) };
    else if (kind === EventKind.serial) yield { tick, input: { kind: "serial", bytes: reader.block() } };
    else yield { tick, input: parseJson(name, "input", reader.text(MAX_INPUT_TEXT_BYTES), INPUT_SCHEMA) };
  }
  if (!endsInHash || tick !== recording.ticks) throw damaged(name, "it does not end where it says");
}

/**
 * A CRC-32 that skips empty pages: `stateSha1` would stall a PDA that is being recorded. It covers only the
 * named fields, so that one which a later version adds does not make every older replay depart.
 */
export function hashFields(machine: Machine, names: readonly string[]): number {
  const fields = viewState(machine);
  const numbers: number[] = [];
  for (const name of names) {
    const value = fields.get(name) ?? 0;
    if (typeof value === "number") {
      numbers.push(value);
      continue;
    }
    const bytes = bytesOf(value);
    for (const { start, end } of runsOf(usedPages(bytes), bytes.length))
      numbers.push(start, crc32.buf(bytes.subarray(start, end)) >>> 0);
  }
  return crc32.buf(bytesOf(new Float64Array(numbers))) >>> 0;
}
