import type { StopListening } from "../../cores/kit/listeners.ts";
import type { Debugger } from "../debugger/debugger.ts";
import { findLine, type Line, signalLine, watchLines } from "./lines.ts";
import { type Changes, UNKNOWN } from "./trace.ts";

/** For each line. Past this, the older half is forgotten. */
const MAX_CHANGES = 400_000;

/** A run of columns with one value, or with too many changes to tell apart. */
export interface Stretch {
  readonly from: number;
  to: number;
  readonly value: number | "busy";
}

export interface Lane {
  readonly name: string;
  readonly bits: number;
  readonly added: boolean;
  /** Where the machine stands. */
  readonly value: number;
  readonly stretches: readonly Stretch[];
}

/** How many changes came at or before `tick`. */
function countUntil({ times }: Changes, tick: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle] <= tick) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A logic analyser on a machine that is being debugged. What is replayed has been recorded already. */
export class Analyser {
  private readonly recordings = new Map<Line, Changes>();
  private readonly subscriptions: readonly StopListening[];
  private stopWatching?: StopListening;

  constructor(private readonly debug: Debugger) {
    const { emulator } = debug;
    for (const signal of emulator.machine.signals)
      this.recordings.set(signalLine(signal), { times: [], values: [] });
    this.subscriptions = [
      emulator.afterJump(() => this.watch()),
      debug.forgetters.add((tick) => this.forgetAfter(tick)),
    ];
    this.watch();
  }

  close(): void {
    for (const stop of this.subscriptions) stop();
    this.stopWatching?.();
  }

  /** Memory bits, recorded from now on. */
  add(source: string): void {
    const { emulator, target } = this.debug;
    const line = findLine(emulator.machine, target.symbols, source);
    if (this.find(source) === undefined) this.recordings.set(line, { times: [], values: [] });
    this.watch();
  }

  remove(name: string): void {
    const line = this.find(name);
    if (line !== undefined) this.recordings.delete(line);
    this.watch();
  }

  /** The ticks from `start` to `end` in so many columns. Signals that have never changed are left out. */
  lanes(start: number, end: number, columns: number): Lane[] {
    const { latest } = this.debug.reach;
    const shown = [...this.recordings].filter(
      ([{ signal }, { times }]) => signal === undefined || times.length > 1,
    );
    return shown.map(([line, changes]) => {
      const stretches: Stretch[] = [];
      const tickOf = (column: number): number => start + ((end - start) * column) / columns;
      for (let column = 0; column < columns && tickOf(column) <= latest; column++) {
        const count = countUntil(changes, tickOf(column + 1));
        const value =
          count - countUntil(changes, tickOf(column)) > 1 ? "busy" : (changes.values[count - 1] ?? UNKNOWN);
        const last = stretches.at(-1);
        if (last?.value === value) last.to++;
        else stretches.push({ from: column, to: column + 1, value });
      }
      return {
        name: line.name,
        bits: line.bits,
        added: line.signal === undefined,
        value: line.read(),
        stretches,
      };
    });
  }

  /** The line's change nearest to `tick` if there is one within `reach`, and otherwise `tick`. */
  snap(name: string, tick: number, reach: number): number {
    const changes = this.changesOf(name);
    const count = countUntil(changes, tick);
    const near = changes.times
      .slice(Math.max(0, count - 1), count + 1)
      .filter((time) => Math.abs(time - tick) <= reach);
    return near.sort((first, second) => Math.abs(first - tick) - Math.abs(second - tick)).at(0) ?? tick;
  }

  private find(name: string): Line | undefined {
    return [...this.recordings.keys()].find((line) => line.name === name);
  }

  private changesOf(name: string): Changes {
    return [...this.recordings].find(([line]) => line.name === name)?.[1] ?? { times: [], values: [] };
  }

  private forgetAfter(tick: number): void {
    for (const changes of this.recordings.values()) {
      changes.values.length = changes.times.length = countUntil(changes, tick);
    }
  }

  private watch(): void {
    const recordings = [...this.recordings.values()];
    this.stopWatching?.();
    this.stopWatching = watchLines(this.debug.emulator, [...this.recordings.keys()], (line, value, tick) => {
      const { times, values } = recordings[line];
      const isReplayed =
        times.length > 0 && tick < Math.max(this.debug.reach.latest, times[times.length - 1]);
      if (isReplayed || value === values.at(-1)) return;
      if (times.length === MAX_CHANGES) for (const list of [times, values]) list.splice(0, MAX_CHANGES / 2);
      times.push(tick);
      values.push(value);
    });
  }
}
