/** Prints the times of saving and loading, and what rewinding costs. bench.ts bundles and runs it. */
import { Emulator } from "../../engine/emulator.ts";
import { queuePresses } from "../../engine/gestures.ts";
import { MIB } from "../../engine/limits.ts";
import { Rewind } from "../../engine/rewind/rewind.ts";
import { demoFile, identifyRom } from "../../engine/rom.ts";
import { loadState } from "../../engine/states/load.ts";
import { readState, saveState } from "../../engine/states/state.ts";
import { summarise } from "./measure.ts";

const REPEATS = 51;
const WARM_UP_SECONDS = 5;
const PRESSES_A_SECOND = 2;
const COLUMN_WIDTHS = [30, 13, 10, 10, 0];

interface Case {
  readonly name: string;
  readonly demo: string;
  readonly machine?: string;
  readonly keys: readonly string[];
  /** Of RAM to fill, at its top, with bytes as varied as a program's; rewinding sees them move each step. */
  readonly busyBytes?: number;
}

const PDA = { demo: "demo:pda", keys: ["enter", "a", "b", "space"] };
const CASES: readonly Case[] = [
  { name: "mini demo", demo: "demo:mini", keys: ["a", "up", "down"] },
  { name: "pet demo", demo: "demo:pet", keys: ["a", "b", "c"] },
  { name: "PDA demo", ...PDA },
  { name: "PDA demo, 2 MiB more in use", ...PDA, busyBytes: 2 * MIB },
  { name: "PDA demo, 7 MiB more in use", ...PDA, busyBytes: 7 * MIB },
  { name: "On a 5mx, 15 MiB more in use", ...PDA, machine: "series5mx", busyBytes: 15 * MIB },
];

/** In milliseconds, the garbage collector's threads included. Other work on the host does not count. */
function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function milliseconds(action: () => void): number {
  const started = cpuTime();
  action();
  return cpuTime() - started;
}

function median(action: () => void): string {
  return `${summarise(Array.from({ length: REPEATS }, () => milliseconds(action))).median.toFixed(1)} ms`;
}

function play(emulator: Emulator, { keys }: Case, seconds: number): void {
  const presses = Array.from({ length: seconds * PRESSES_A_SECOND }, (_, index) => ({
    key: keys[index % keys.length],
    at: index / PRESSES_A_SECOND,
    hold: 0.2,
  }));
  queuePresses(emulator, presses);
  emulator.runFor(seconds);
}

/** The demo's own code, over and over: too far apart for the compressor to notice. */
function fill(emulator: Emulator, bytes: number, shift: number): void {
  const { battery, rom } = emulator;
  const code = rom.image.subarray(shift);
  for (let at = battery.length - bytes; at < battery.length; at += code.length)
    battery.set(code.subarray(0, battery.length - at), at);
}

function memoryInUse(): number {
  // The buffers of one collection are given back during the next.
  gc?.();
  gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function measureRewind(emulator: Emulator, subject: Case): string {
  const before = memoryInUse();
  const rewind = new Rewind(emulator);
  const { seconds, stepSeconds } = rewind.limits;
  const step = emulator.toTicks(stepSeconds);
  let spent = 0;
  // Appointments for one tick are kept in order, so these two enclose the taking of a point.
  let started = 0;
  for (let index = 1; index <= seconds / stepSeconds; index++) {
    emulator.at(emulator.tick + index * step, () => {
      if (subject.busyBytes !== undefined) fill(emulator, subject.busyBytes, index);
      started = cpuTime();
      emulator.at(emulator.tick, () => {
        spent += cpuTime() - started;
      });
    });
  }
  play(emulator, subject, seconds);
  const mebibytes = (memoryInUse() - before) / MIB;
  return `${rewind.seconds.toFixed(0)} s in ${mebibytes.toFixed(1)} MiB, ${(spent / seconds).toFixed(1)} ms a second`;
}

function printRow(cells: readonly string[]): void {
  console.log(cells.map((cell, index) => cell.padEnd(COLUMN_WIDTHS[index])).join(""));
}

console.log(
  `\nSave states: CPU time, median of ${REPEATS}. Rewind: its reach, the memory it holds and the time it takes.`,
);
printRow(["", "PNG", "save", "load", "rewind"]);
for (const subject of CASES) {
  const emulator = new Emulator(identifyRom(demoFile(subject.demo), subject.machine));
  play(emulator, subject, WARM_UP_SECONDS);
  if (subject.busyBytes !== undefined) fill(emulator, subject.busyBytes, 0);
  const bytes = saveState(emulator);
  printRow([
    subject.name,
    `${(bytes.length / 1024).toFixed(1)} KiB`,
    median(() => saveState(emulator)),
    median(() => loadState(emulator, readState({ name: subject.name, bytes }))),
    measureRewind(emulator, subject),
  ]);
}
