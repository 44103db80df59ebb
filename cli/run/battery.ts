import { existsSync } from "node:fs";
import type { Emulator } from "../../engine/emulator.ts";
import { MAX_STATE_BYTES } from "../../engine/limits.ts";
import { sameBytes } from "../../engine/play/same-bytes.ts";
import { readInputFile } from "../files.ts";
import { printError } from "../terminal.ts";

/** A pet never switches off: its battery keeps all of it. */
export function batteryIsWholeState({ machine }: Emulator): boolean {
  return machine.battery === undefined && !machine.description.canExit;
}

/**
 * Reads `--battery`, and returns what to write to it at the end. A state brings battery-backed memory of its
 * own; where that is not what the file holds, the file is not written at all.
 */
export async function connectBattery(
  emulator: Emulator,
  path: string,
  resumed: boolean,
): Promise<(() => Uint8Array) | undefined> {
  const content = await batteryContent(emulator);
  if (!existsSync(path)) return content;
  const file = readInputFile(path, MAX_STATE_BYTES);
  if (!resumed) {
    if (!batteryIsWholeState(emulator)) emulator.loadBattery(file);
    return content;
  }
  if (sameBytes(file.bytes, content())) return content;
  printError(`pocketcore: ${path} is left as it is: the state brings another battery save.`);
  printError("To keep the state's, give --battery the name of a new file.");
  return undefined;
}

async function batteryContent(emulator: Emulator): Promise<() => Uint8Array> {
  if (batteryIsWholeState(emulator)) {
    const { saveState } = await import("../../engine/states/state.ts");
    return () => saveState(emulator);
  }
  const { battery } = emulator;
  return () => battery;
}
