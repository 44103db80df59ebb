import { copyFileSync, existsSync, renameSync, statSync } from "node:fs";
import { PREVIOUS_SUFFIX } from "../../electron/store-keys.ts";
import type { Emulator } from "../../engine/emulator.ts";
import { MAX_STATE_BYTES } from "../../engine/limits.ts";
import { StateError } from "../../engine/states/state-error.ts";
import { readInputFile, withFileErrors } from "../files.ts";
import { printError } from "../terminal.ts";

/** Says what is wrong with a file that is plainly a damaged save. Any other file may be a mistyped name. */
async function findDamage({ machine }: Emulator, path: string): Promise<string | undefined> {
  const file = readInputFile(path, MAX_STATE_BYTES);
  const { battery, description } = machine;
  if (file.bytes.length === 0) return `${path} is empty.`;
  if (battery !== undefined) {
    const isSave =
      path.toLowerCase().endsWith(`.${description.batteryFile}`) ||
      path.endsWith(PREVIOUS_SUFFIX) ||
      statSync(path + PREVIOUS_SUFFIX, { throwIfNoEntry: false })?.size === battery.length;
    return isSave && file.bytes.length < battery.length ? `${path} is truncated.` : undefined;
  }
  const { readState } = await import("../../engine/states/state.ts");
  try {
    readState(file);
  } catch (error) {
    if (error instanceof StateError && ["damaged", "truncated"].includes(error.problem)) return error.message;
  }
  return undefined;
}

/** Moves a damaged `--battery` file out of the way, and puts the copy before it in its place if that is whole. */
export async function setAsideIfDamaged(emulator: Emulator, path: string): Promise<void> {
  const damage = existsSync(path) ? await findDamage(emulator, path) : undefined;
  if (damage === undefined) return;
  const [aside, previous] = [`${path}.damaged-${Date.now()}`, path + PREVIOUS_SUFFIX];
  const hasPrevious = existsSync(previous) && (await findDamage(emulator, previous)) === undefined;
  withFileErrors("write", path, () => {
    renameSync(path, aside);
    if (hasPrevious) copyFileSync(previous, path);
  });
  printError(`pocketcore: ${damage}`);
  printError(
    `It was set aside as ${aside}, and ${hasPrevious ? "the copy before it is used" : "the machine starts without it"}.`,
  );
}
