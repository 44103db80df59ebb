/** What the page asks of a worker about the state or the replay of a linked pair. */
import type { Both } from "../../engine/link/link.ts";
import { type PairFile, readPairFile } from "../../engine/link/pair-file.ts";
import { type Arrival, type Needs, needsOf } from "../../engine/play/saves/fit.ts";
import { seal } from "../../engine/states/envelope.ts";
import { packHeader } from "../../engine/states/header.ts";
import { wrapInPicture } from "../../engine/states/picture.ts";
import type { State } from "../../engine/states/state.ts";
import { describeProblem, type Problem } from "../problem.ts";

export interface SplitRequest {
  readonly kind: "split";
  readonly file: Arrival;
}

/** One machine's part of the moment, as an ordinary state. */
export interface Half {
  readonly file: Arrival;
  readonly needs: Needs;
}

export type SplitReply =
  | { readonly kind: "halves"; readonly halves: Both<Half> }
  | { readonly kind: "unsplit"; readonly problem: Problem };

function toHalf({ name, header, fields }: State): Half {
  const file = { name, bytes: wrapInPicture(seal("state", [packHeader(header), fields])) };
  return { file, needs: needsOf(file) };
}

export function halvesOf({ states }: PairFile): Both<Half> {
  return [toHalf(states[0]), toHalf(states[1])];
}

export function answerSplit({ file }: SplitRequest, post: (reply: SplitReply) => void): void {
  try {
    post({ kind: "halves", halves: halvesOf(readPairFile(file)) });
  } catch (error) {
    post({ kind: "unsplit", problem: describeProblem(error) });
  }
}
