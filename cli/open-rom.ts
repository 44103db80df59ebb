import { demoFile, identifyRom, isDemoName, type Rom } from "../engine/rom.ts";
import { readInputFile } from "./files.ts";

/** `name` is a path or a demo's name. */
export function openRom(name: string, machineId?: string): Rom {
  return identifyRom(isDemoName(name) ? demoFile(name) : readInputFile(name), machineId);
}
