/** A state or a replay of a linked pair: each machine's own file, and the wires between them. */
import { z } from "zod";
import type { InputFile } from "../family.ts";
import { type Replay, readEvents, readReplay } from "../replay/replay.ts";
import { holdsText } from "../states/bytes.ts";
import { seal, unseal } from "../states/envelope.ts";
import { packHeader, unpackHeader } from "../states/header.ts";
import { MAGIC } from "../states/kind.ts";
import { packPart, unpackPart } from "../states/parts.ts";
import { findEnvelope, type State, unsealState } from "../states/state.ts";
import { damaged, StateError } from "../states/state-error.ts";
import type { Both, Wires } from "./link.ts";

const PART_COUNT = 3;
/** Far more than the delay and the longest instruction, on any machine. */
const MAX_TICKS_APART = 0x10000;
const MAX_EDGES = 0x10000;

const TICKS_APART = z.int().min(-MAX_TICKS_APART).max(MAX_TICKS_APART);
const EDGES = z.array(z.object({ after: TICKS_APART, level: z.int().min(0).max(1) })).max(MAX_EDGES);
const WIRES = z.object({ lead: TICKS_APART, edges: z.tuple([EDGES, EDGES]) });

/** Checked against its checksums, but not yet against any machine. */
export interface PairFile {
  readonly name: string;
  readonly wires: Wires;
  /** For a replay, those that it starts from. */
  readonly states: Both<State>;
  readonly replays?: Both<Replay>;
}

/** `members` are the envelopes of two states, or of two replays. */
export function sealPair(
  kind: "linked state" | "linked replay",
  wires: Wires,
  members: readonly Uint8Array[],
): Uint8Array {
  return seal(kind, [packHeader(wires), ...members.map(packPart)]);
}

/** Takes a picture, a replay, or a text file that holds a code or a link. */
export function readPairFile(file: InputFile): PairFile {
  const { name } = file;
  const isReplay = [MAGIC.replay, MAGIC["linked replay"]].some((magic) => holdsText(file.bytes, magic));
  const envelope = isReplay ? file.bytes : findEnvelope(file);
  if ([MAGIC.state, MAGIC.replay].some((magic) => holdsText(envelope, magic))) {
    throw new StateError(
      "other-machine",
      `${name} holds one machine, not a linked pair.`,
      "Give it to one of the two (on: first, in a spec).",
    );
  }
  const { parts } = unseal(name, isReplay ? "linked replay" : "linked state", envelope, PART_COUNT);
  const wires = unpackHeader(name, parts[0], WIRES);
  const [first, second] = parts.slice(1).map((part) => unpackPart(name, part));
  if (!isReplay) return { name, wires, states: [unsealState(name, first), unsealState(name, second)] };

  const replays = [readReplay({ name, bytes: first }), readReplay({ name, bytes: second })] as const;
  for (const replay of replays) for (const _event of readEvents(replay)); // Any damage shows now.
  const [firstLength, secondLength] = replays.map(({ recording }) => recording.seconds);
  if (Math.abs(firstLength - secondLength) > 1) throw damaged(name, "its two recordings differ in length");
  return { name, wires, states: [replays[0].start, replays[1].start], replays };
}
