import { expect } from "vitest";
import type { Device } from "../../cores/machines/e0c6s46/device.ts";
import { findDevice } from "../../cores/machines/e0c6s46/devices/index.ts";
import { dumpHex, findRange } from "../../engine/dump.ts";
import { Emulator } from "../../engine/emulator.ts";
import { identifyForDevice } from "../../engine/families/e0c6s46-device-file.ts";
import { assemblePet } from "../support/assemble.ts";

const LOG_START = 0x100;

export interface Edge {
  readonly level: number;
  readonly seconds: number;
}

export function buildRom(name: string, defines: readonly string[] = []): Uint8Array {
  return assemblePet(new URL(`roms/${name}.s`, import.meta.url), { defines }).image;
}

/** Powers up a bare E0C6S46, with any changes to its description. */
export function powerOn(bytes: Uint8Array, changes: Partial<Device> = {}): Emulator {
  const device = { ...(findDevice(changes.chip ?? "e0c6s46") as Device), ...changes };
  return new Emulator(identifyForDevice({ name: "test ROM", bytes }, device));
}

export function runTo(emulator: Emulator, seconds: number): Emulator {
  emulator.runUntil(emulator.toTicks(seconds));
  return emulator;
}

export function drive(emulator: Emulator, signal: string, level: number, seconds: number): void {
  emulator.queue({ kind: "signal", signal, level }, emulator.toTicks(seconds));
}

export function pullLow(emulator: Emulator, signal: string, seconds: number, hold: number): void {
  drive(emulator, signal, 0, seconds);
  drive(emulator, signal, 1, seconds + hold);
}

export function levelOf({ machine }: Emulator, name: string): number | undefined {
  return machine.signals.find((signal) => signal.name === name)?.read();
}

/** The list fills as the emulator runs. */
export function watch(emulator: Emulator, name: string): Edge[] {
  const edges: Edge[] = [];
  const signal = emulator.machine.signals.find((each) => each.name === name);
  if (signal === undefined) throw new Error(`There is no signal ${name}`);
  signal.watch((level, tick) => edges.push({ level, seconds: emulator.toSeconds(tick) }));
  return edges;
}

export function timesOf(edges: readonly Edge[], level: number): number[] {
  return edges.filter((edge) => edge.level === level).map((edge) => edge.seconds);
}

export function gaps(times: readonly number[]): number[] {
  return times.slice(1).map((time, index) => time - times[index]);
}

/** One upper-case hexadecimal digit for each nibble. */
export function dumpData({ machine }: Emulator, start: number, length: number): string {
  return dumpHex(findRange(machine, "data", start, length)).toUpperCase();
}

/** Spaces in `log` are for the reader. Nothing more may have been logged. */
export function expectLog(emulator: Emulator, log: string): void {
  const expected = `${log.replaceAll(" ", "")}00`;
  expect(dumpData(emulator, LOG_START, expected.length)).toBe(expected);
}
