/** The lines of a running machine: its own signals, and any bits of its memory. */
import { InputError } from "../../cores/kit/input-error.ts";
import type { StopListening } from "../../cores/kit/listeners.ts";
import type { Machine } from "../../cores/kit/machine.ts";
import type { Signal } from "../../cores/kit/signal.ts";
import type { Symbols } from "../debugger/symbols.ts";
import type { Emulator } from "../emulator.ts";
import { findCells, findSignal, readCells } from "../program-access.ts";

const BIT_FIELD = /^(.+?)\s*\[(\d+)(?::(\d+))?\]$/;
const WIDEST_FIELD = 32;

export interface Line {
  readonly name: string;
  readonly bits: number;
  read(): number;
  /** Absent for memory, which is looked at after each instruction instead. */
  readonly signal?: Signal;
}

/** Each line's changes come in order, but a line that is worked out after the fact lags behind the others. */
export type LineListener = (line: number, value: number, tick: number) => void;

export function signalLine(signal: Signal): Line {
  return { name: signal.name, bits: 1, read: signal.read, signal };
}

/** `source` is a signal's name, or an address with optional bits: `lives`, `memory:0x2061[4]`, `score[15:0]`. */
export function findLine(machine: Machine, symbols: Symbols, source: string, name: string = source): Line {
  const [, place = source, first, second = first] = BIT_FIELD.exec(source) ?? [];
  const isSignal = machine.signals.some((signal) => signal.name === source);
  const isMemory = first !== undefined || /^\d|[:+]/.test(place) || symbols.find(place) !== undefined;
  if (isSignal || !isMemory) return { ...signalLine(findSignal(machine, source)), name };

  const { cellBits } = findCells(machine, symbols, place, 1).space;
  const [low, high] =
    first === undefined ? [0, cellBits - 1] : [Number(first), Number(second)].sort((a, b) => a - b);
  if (high >= WIDEST_FIELD) throw new InputError(`${source} has bits past bit ${WIDEST_FIELD - 1}.`);
  const range = findCells(machine, symbols, place, Math.floor(high / cellBits) + 1);
  const bits = high - low + 1;
  const whole = (): number =>
    range.length === 1
      ? range.space.peek(range.start)
      : readCells(range).reduceRight((sum, cell) => sum * 2 ** cellBits + cell);
  return { name, bits, read: () => Math.floor(whole() / 2 ** low) % 2 ** bits };
}

/** Reports each line's present value, and then its changes. Stop it and watch again after a jump in time. */
export function watchLines(
  emulator: Emulator,
  lines: readonly Line[],
  listener: LineListener,
): StopListening {
  const values = lines.map((line) => line.read());
  for (const [index, value] of values.entries()) listener(index, value, emulator.tick);
  const stops = lines.flatMap(
    ({ signal }, index) => signal?.watch((level, tick) => listener(index, level, tick)) ?? [],
  );
  const sampled = [...lines.keys()].filter((index) => lines[index].signal === undefined);

  function sample(tick: number): boolean {
    for (const index of sampled) {
      const value = lines[index].read();
      if (value !== values[index]) listener(index, value, tick);
      values[index] = value;
    }
    return false;
  }
  if (sampled.length > 0)
    stops.push(emulator.watch({ afterStep: ({ tick }) => sample(tick), afterIdle: sample }));
  return () => {
    for (const stop of stops) stop();
  };
}
