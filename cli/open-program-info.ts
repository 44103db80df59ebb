import {
  findProgramInfo,
  NO_PROGRAM_INFO,
  type ProgramInfo,
  readProgramInfo,
} from "../engine/debugger/program-info.ts";
import { demoFile, identifyRom, isDemoName, type Rom, unpackRom } from "../engine/rom.ts";
import { readInputFile } from "./files.ts";
import { kindOfSource } from "./open-state.ts";
import { printError } from "./terminal.ts";

export interface ProgramInfoOptions {
  readonly entry?: string;
  /** The path of an ELF, .abs or .sym file, in place of the one that is found. */
  readonly symbols?: string;
}

export interface OpenedProgramInfo {
  readonly program: ProgramInfo;
  /** The file whose folder relative source paths start from. A demo has none. */
  readonly holder?: string;
}

/** The debug data of `rom`, which was opened as `name`: a path, a demo, or a state of a demo. */
export function openProgramInfo(name: string, rom: Rom, options: ProgramInfoOptions): OpenedProgramInfo {
  const opened = find(name, rom, options);
  if (opened.program.problem !== undefined) printError(`pocketcore: ${opened.program.problem}`);
  return opened;
}

function find(name: string, rom: Rom, { entry, symbols }: ProgramInfoOptions): OpenedProgramInfo {
  if (symbols !== undefined) return { program: readProgramInfo(readInputFile(symbols)), holder: symbols };
  if (!isDemoName(name) && kindOfSource(name) === undefined)
    return { program: findProgramInfo(unpackRom(readInputFile(name), entry)), holder: name };
  // A state may be of an earlier build of the demo.
  const demo = rom.family.demo === undefined ? undefined : demoFile(rom.family.demo.name);
  const isCurrent = demo !== undefined && identifyRom(demo).sha1 === rom.sha1;
  return { program: isCurrent ? findProgramInfo(demo) : NO_PROGRAM_INFO };
}
