import { InputError } from "../cores/kit/input-error.ts";
import { demoFile, identifyRom, isDemoName, type Rom, unpackRom } from "../engine/rom.ts";
import { MAX_SOURCE_BYTES } from "../toolchain/source/limits.ts";
import { readInputFile } from "./files.ts";

export interface MachineChoiceOptions {
  readonly machine?: string;
  /** The path of a device file. */
  readonly device?: string;
  /** The file to take from a zip. */
  readonly entry?: string;
}

/** `name` is a path or a demo's name. */
export async function openRom(name: string, { machine, device, entry }: MachineChoiceOptions): Promise<Rom> {
  const file = isDemoName(name) ? demoFile(name) : readInputFile(name);
  if (device === undefined) return identifyRom(file, machine, entry);
  if (machine !== undefined)
    throw new InputError("--machine and --device both choose the machine.", "Give only one.");
  // Imported here because its YAML and schema libraries are slow to load.
  const { identifyForDevice, readDeviceFile } = await import("../engine/families/e0c6s46-device-file.ts");
  return identifyForDevice(unpackRom(file, entry), readDeviceFile(readInputFile(device, MAX_SOURCE_BYTES)));
}
