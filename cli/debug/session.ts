import { appendFileSync, writeFileSync } from "node:fs";
import { InputError } from "../../cores/kit/input-error.ts";
import type { FindSource, FoundSource } from "../../engine/coverage/sources.ts";
import { Debugger } from "../../engine/debugger/debugger.ts";
import { HostJournal } from "../../engine/debugger/host-journal.ts";
import type { MemoryFiles } from "../../engine/debugger/memory-files.ts";
import { unpackRom } from "../../engine/rom.ts";
import { sourceFinder } from "../debug-sources.ts";
import { DiskFile } from "../disk-file.ts";
import { readInputFile, withFileErrors } from "../files.ts";
import { openProgramInfo, type ProgramInfoOptions } from "../open-program-info.ts";
import { hostServices } from "../run/host-services.ts";
import { queueInputs } from "../run/inputs.ts";
import { SerialOutput } from "../run/serial-output.ts";
import { type StartOptions, startEmulator } from "../run/start.ts";

export interface SessionOptions extends StartOptions, ProgramInfoOptions {
  readonly bios?: string;
  readonly hostDir?: string;
  readonly card?: string;
  readonly sourceDir?: readonly string[];
  /** Standard input carries commands, so a semihosted program must not read it. */
  readonly keepsStandardInput?: boolean;
}

/** A ROM under the debugger, stopped before its first instruction. */
export interface Session {
  readonly debug: Debugger;
  readonly serial: SerialOutput;
  readonly findSource: FindSource;
  close(): void;
}

/** Each file is emptied when it is first written to, and grows from then on. */
export class GrowingFiles implements MemoryFiles {
  private readonly begun = new Set<string>();

  read(name: string): Uint8Array {
    return readInputFile(name).bytes;
  }

  begin(name: string): void {
    withFileErrors("write", name, () => writeFileSync(name, ""));
    this.begun.add(name);
  }

  append(name: string, content: Uint8Array | string): void {
    if (!this.begun.has(name)) this.begin(name);
    withFileErrors("write", name, () => appendFileSync(name, content));
  }
}

function remembering(find: FindSource): FindSource {
  const found = new Map<string, FoundSource | undefined>();
  return (name) => {
    if (!found.has(name)) found.set(name, find(name));
    return found.get(name);
  };
}

export async function openSession(
  name: string,
  args: readonly string[],
  options: SessionOptions,
  files: MemoryFiles = new GrowingFiles(),
): Promise<Session> {
  const card = options.card === undefined ? undefined : new DiskFile(options.card);
  const host = new HostJournal();
  const { emulator, player } = await startEmulator(name, options, (rom) => {
    const services = hostServices(rom, args, options.hostDir, () => serial.flush());
    const bios = options.bios === undefined ? undefined : unpackRom(readInputFile(options.bios));
    const readConsole = options.keepsStandardInput ? undefined : services.readConsole;
    return host.wrap({ ...services, readConsole, bios, card });
  });
  if (player !== undefined) {
    throw new InputError(
      `${name} is a replay, which the debugger does not play.`,
      "Give it a ROM or a state.",
    );
  }
  const { program, holder } = openProgramInfo(name, emulator.rom, options);
  const findSource = remembering(sourceFinder(holder, options.sourceDir));
  const serial: SerialOutput = new SerialOutput(emulator.machine, false);
  const debug = new Debugger(emulator, { program, host, files });
  queueInputs(emulator, options);
  // A date is set before the first instruction, and may move the program counter.
  debug.runTo({ kind: "time", tick: emulator.tick });
  return { debug, serial, findSource, close: () => card?.saveAndClose() };
}
