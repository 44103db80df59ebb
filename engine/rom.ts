import { InputError } from "../cores/kit/input-error.ts";
import { unpack } from "./archives/unpack.ts";
import { DEMOS, FAMILIES, MACHINES } from "./catalogue.ts";
import type { Family, InputFile, Recognition } from "./family.ts";
import { checkRomSize, describeSize } from "./limits.ts";
import { sha1Of } from "./sha1.ts";

const DEMO_PREFIX = "demo:";

export interface Rom extends Recognition {
  readonly name: string;
  /** As it was given, out of any archive. Symbols are found in it or beside it. */
  readonly file: InputFile;
  readonly family: Family;
  /** Of the canonical image, so every form of one program has the same hash. */
  readonly sha1: string;
}

/** No family claims the file, though it may still run on a machine that the user chooses. */
export class UnrecognisedRomError extends InputError {}

export function isDemoName(name: string): boolean {
  return name.startsWith(DEMO_PREFIX);
}

export function demoFile(name: string): InputFile {
  const demo = DEMOS.find((candidate) => candidate.name === name);
  if (demo === undefined) {
    throw new InputError(
      `There is no ${name}.`,
      `The demos are ${DEMOS.map((each) => each.name).join(", ")}.`,
    );
  }
  return { name, bytes: demo.bytes };
}

/** The file itself, or the ROM inside it if it is an archive. `entry` chooses among several. */
export function unpackRom(file: InputFile, entry?: string): InputFile {
  return unpack(file, (inner) => identifyPlainRom(inner).sha1, entry);
}

/** Finds a file's machine from its content, unless `machineId` names one. */
export function identifyRom(file: InputFile, machineId?: string, entry?: string): Rom {
  return identifyPlainRom(unpackRom(file, entry), machineId);
}

function identifyPlainRom(file: InputFile, machineId?: string): Rom {
  checkRomSize(file.name, file.bytes.length);
  const [family, recognition] = machineId === undefined ? recognise(file) : adopt(file, machineId);
  return toRom(file, family, recognition);
}

export function toRom(file: InputFile, family: Family, recognition: Recognition): Rom {
  let sha1: string | undefined;
  return {
    ...recognition,
    name: file.name,
    file,
    family,
    // A plain run never asks for it.
    get sha1(): string {
      sha1 ??= sha1Of(recognition.image);
      return sha1;
    },
  };
}

function recognise(file: InputFile): [Family, Recognition] {
  for (const family of FAMILIES) {
    const recognition = family.recognise(file);
    if (recognition !== undefined) return [family, recognition];
  }
  throw new UnrecognisedRomError(
    `${file.name} is not a recognised ROM: its ${describeSize(file.bytes.length)} match no machine's header or layout.`,
    "If it is a raw image, choose its machine (--machine on the command line).",
  );
}

function adopt(file: InputFile, machineId: string): [Family, Recognition] {
  for (const family of FAMILIES) {
    const machine = family.machines.find((candidate) => candidate.id === machineId);
    if (machine !== undefined) return [family, family.adopt(file, machine)];
  }
  throw new InputError(
    `There is no machine called "${machineId}".`,
    `The machines are ${MACHINES.map((machine) => machine.id).join(", ")}.`,
  );
}
