import { dumpHex, findRange, type MemoryRange } from "../../engine/dump.ts";
import type { Emulator } from "../../engine/emulator.ts";
import type { MachineOptions } from "../../engine/family.ts";
import { grouped } from "../../engine/reports/text.ts";
import { unpackRom } from "../../engine/rom.ts";
import { sha1Of, stateSha1 } from "../../engine/sha1.ts";
import { logUnmapped } from "../../engine/unmapped-log.ts";
import { DiskFile } from "../disk-file.ts";
import { CHECK_FAILED, INTERRUPTED } from "../exit-status.ts";
import { readInputFile } from "../files.ts";
import { parseDump } from "../run/arguments.ts";
import { chooseSeconds } from "../run/duration.ts";
import { hostServices } from "../run/host-services.ts";
import { queueInputs } from "../run/inputs.ts";
import { holdOptimiser } from "../run/optimiser.ts";
import { type RecordingOptions, Recordings } from "../run/recordings.ts";
import { SerialOutput } from "../run/serial-output.ts";
import { runInSlices } from "../run/slices.ts";
import { type StartOptions, startEmulator } from "../run/start.ts";
import { print, printError, printJsonLine } from "../terminal.ts";

export interface RunOptions extends StartOptions, RecordingOptions {
  readonly seconds?: string;
  readonly bios?: string;
  readonly hostDir?: string;
  readonly card?: string;
  readonly logUnmapped?: boolean;
  readonly dump?: readonly string[];
  readonly json?: boolean;
}

interface Totals {
  readonly seconds: number;
  readonly cycles: number;
  readonly instructions: number;
  /** Times real time. */
  readonly speed: number;
}

export async function run(name: string, args: readonly string[], options: RunOptions): Promise<void> {
  const card = options.card === undefined ? undefined : openCard(options.card);
  const { emulator, resumed, player } = await startEmulator(name, options, (rom) => ({
    ...readMachineOptions(options),
    ...hostServices(rom, args, options.hostDir, () => serial.flush()),
    card,
  }));
  const { rom } = emulator;
  const seconds = chooseSeconds(emulator, options.seconds, player?.endTick);
  const dumps = (options.dump ?? [])
    .map(parseDump)
    .map(({ space, start, length }) => findRange(emulator.machine, space, start, length));
  queueInputs(emulator, options);
  if (options.logUnmapped) logUnmapped(emulator.machine, printError);

  const serial: SerialOutput = new SerialOutput(emulator.machine, options.json === true);
  const recordings = new Recordings(
    emulator,
    resumed,
    async () => (await import("../open-program-info.ts")).openProgramInfo(name, rom, options).program,
  );
  try {
    await recordings.start(options, seconds);
    if (card !== undefined) recordings.keepCard(card);
    await recordings.measure(name, options);
    const totals = await measureRun(emulator, seconds, serial);
    if (totals === undefined) {
      printError("pocketcore: interrupted; no file was written.");
      process.exitCode = INTERRUPTED;
      return;
    }
    recordings.commit();
    if (options.json) printJson(emulator, totals, serial, dumps);
    else printSummary(emulator, totals, serial, dumps);
    const { crash, exitStatus } = emulator.machine;
    if (crash !== undefined) printError(`pocketcore: ${rom.name} stopped: ${crash}.`);
    const departure = player?.describeDeparture();
    if (departure !== undefined) printError(`pocketcore: ${departure}`);
    process.exitCode = departure === undefined ? exitStatus : CHECK_FAILED;
  } finally {
    recordings.discard();
    card?.close();
  }
}

function openCard(path: string): DiskFile {
  const card = new DiskFile(path);
  if (!card.writable)
    printError(`pocketcore: ${path} or its folder is read-only, so the card will refuse writes.`);
  return card;
}

function readMachineOptions(options: RunOptions): MachineOptions {
  return { bios: options.bios === undefined ? undefined : unpackRom(readInputFile(options.bios)) };
}

/** Returns undefined if the user interrupted the run. */
async function measureRun(
  emulator: Emulator,
  seconds: number,
  serial: SerialOutput,
): Promise<Totals | undefined> {
  const { machine, tick: origin } = emulator;
  const ticks = emulator.toTicks(seconds);
  const reviewOptimiser = await holdOptimiser(ticks);
  const before = {
    cycles: machine.cycles,
    instructions: machine.processor.instructions,
    time: performance.now(),
  };
  const finished = await runInSlices(emulator, origin + ticks, () => {
    serial.flush();
    reviewOptimiser();
  });
  reviewOptimiser(true);
  if (!finished) return undefined;
  const elapsed = machine.exitStatus === undefined ? seconds : emulator.toSeconds(emulator.tick - origin);
  const hostSeconds = (performance.now() - before.time) / 1000;
  return {
    seconds: elapsed,
    cycles: machine.cycles - before.cycles,
    instructions: machine.processor.instructions - before.instructions,
    speed: Number((elapsed / hostSeconds).toPrecision(4)),
  };
}

function printJson(
  { machine }: Emulator,
  totals: Totals,
  serial: SerialOutput,
  dumps: readonly MemoryRange[],
): void {
  const report = {
    machine: machine.description.id,
    ...totals,
    frameSha1: machine.display === undefined ? null : sha1Of(machine.display.frame.dots),
    stateSha1: stateSha1(machine),
    serial: serial.text,
    dumps: dumps.map(dumpHex),
  };
  printJsonLine(report);
}

function printSummary(
  { machine }: Emulator,
  totals: Totals,
  serial: SerialOutput,
  dumps: readonly MemoryRange[],
): void {
  const lines = dumps.map((range) => `${range.space.name}:0x${range.start.toString(16)}  ${dumpHex(range)}`);
  // A semihosted program owns standard output, as it would on a host.
  if (!machine.description.canExit) {
    const instructions = grouped(totals.instructions);
    lines.push(
      `${machine.description.name}: ${totals.seconds} s, ${instructions} instructions, ${totals.speed} times real time`,
    );
  }
  if (lines.length > 0) serial.endLine();
  for (const line of lines) print(line);
}
