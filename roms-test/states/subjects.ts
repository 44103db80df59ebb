import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { MACHINES } from "../../engine/catalogue.ts";
import { identifyForDevice, readDeviceFile } from "../../engine/families/e0c6s46-device-file.ts";
import type { InputFile } from "../../engine/family.ts";
import { demoFile, identifyRom, isDemoName, type Rom } from "../../engine/rom.ts";

/** A machine with a program of ours. */
export interface Subject {
  readonly id: string;
  /** A demo's name or a path. */
  readonly program: string;
  /** The command line's options that choose the machine. */
  readonly choice: readonly string[];
  rom(): Rom;
}

export function inVersion(version: number, name: string): string {
  return fileURLToPath(new URL(`version-${version}/${name}`, import.meta.url));
}

export function inVersion1(name: string): string {
  return inVersion(1, name);
}

export function fileAt(path: string): InputFile {
  return isDemoName(path) ? demoFile(path) : { name: path, bytes: new Uint8Array(readFileSync(path)) };
}

/** Any other machine is a pet. */
const PROGRAMS: Readonly<Record<string, string>> = {
  "pokemon-mini": "demo:mini",
  series5: "demo:pda",
  series5mx: inVersion1("series5mx.bin"),
  arm720t: inVersion1("arm720t.elf"),
};
const DEVICE_FILE = fileURLToPath(new URL("../e0c6s46/devices/version-1.yaml", import.meta.url));

/** Every machine, and a device of a user's own. */
export const SUBJECTS: readonly Subject[] = [
  ...MACHINES.map(({ id }) => {
    const program = PROGRAMS[id] ?? "demo:pet";
    return { id, program, choice: ["--machine", id], rom: () => identifyRom(fileAt(program), id) };
  }),
  {
    id: "pocket-frog",
    program: "demo:pet",
    choice: ["--device", DEVICE_FILE],
    rom: () => identifyForDevice(demoFile("demo:pet"), readDeviceFile(fileAt(DEVICE_FILE))),
  },
];

export function romOf(id: string): Rom {
  const subject = SUBJECTS.find((candidate) => candidate.id === id);
  if (subject === undefined) throw new Error(`No subject ${id}`);
  return subject.rom();
}
