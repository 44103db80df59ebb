import type { Target } from "../debugger/target.ts";
import type { Emulator } from "../emulator.ts";
import type { Mismatch } from "./matcher.ts";
import { both, type Pair } from "./pair.ts";

/** One of the two programs, on its machine. */
export interface Subject {
  readonly emulator: Emulator;
  readonly target: Target;
  /** The tick at which the comparison began. */
  readonly origin: number;
}

export interface Difference extends Pick<Mismatch<unknown>, "ticks" | "late"> {
  readonly kind: "picture" | "sound" | "serial" | "exit" | "memory";
  /** Completes "They differ in ...". */
  readonly what: string;
  /** What each side has. */
  readonly found: Pair<string>;
}

/** One thing that is watched in both runs. */
export interface Channel {
  /** Called after each slice, as `Matcher.settle`. */
  settle(now: number, final: boolean): void;
  /** Its earliest, as far as is known. */
  difference(): Difference | undefined;
}

export function firstTick({ ticks }: Pick<Difference, "ticks">): number {
  return Math.min(...ticks);
}

export function earliest<Found extends Pick<Difference, "ticks">>(
  candidates: readonly (Found | undefined)[],
): Found | undefined {
  const found = candidates.filter((each) => each !== undefined);
  return found.sort((first, second) => firstTick(first) - firstTick(second)).at(0);
}

/** For what keeps its value between changes. */
export function heldValues<Value>({ values, agreed }: Mismatch<Value>): Pair<Value> {
  return both(values, (value) => value ?? agreed);
}
