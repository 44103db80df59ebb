import { dumpHex, findRange } from "../../engine/dump.ts";
import type { Emulator } from "../../engine/emulator.ts";

/** One upper-case hexadecimal digit for each nibble. */
export function dumpData({ machine }: Emulator, start: number, length: number): string {
  return dumpHex(findRange(machine, "data", start, length)).toUpperCase();
}
