import { InputError } from "../../cores/kit/input-error.ts";
import type { Emulator } from "../../engine/emulator.ts";
import { queueDate, queuePresses, queueSerial, queueTap, queueTyping } from "../../engine/gestures.ts";
import { describeSize } from "../../engine/limits.ts";
import { readInputFile } from "../files.ts";
import { parseClock, parsePress, parseSerialInput, parseTap, parseTyping } from "./arguments.ts";

export interface InputOptions {
  readonly press?: readonly string[];
  readonly tap?: readonly string[];
  readonly type?: readonly string[];
  readonly serialIn?: readonly string[];
  readonly clock?: string;
}

export function queueInputs(emulator: Emulator, options: InputOptions): void {
  if (options.clock !== undefined) queueDate(emulator, parseClock(options.clock));
  queuePresses(emulator, (options.press ?? []).map(parsePress));
  for (const tap of (options.tap ?? []).map(parseTap)) queueTap(emulator, tap);
  for (const { text, at } of (options.type ?? []).map(parseTyping)) queueTyping(emulator, text, at);
  queueSerialFiles(emulator, options.serialIn ?? []);
}

function queueSerialFiles(emulator: Emulator, inputs: readonly string[]): void {
  const { name, serialQueueBytes = Number.POSITIVE_INFINITY } = emulator.machine.description;
  let total = 0;
  for (const { path, at } of inputs.map(parseSerialInput)) {
    const { bytes } = readInputFile(path);
    total += bytes.length;
    if (total > serialQueueBytes) {
      throw new InputError(
        `${path} makes the serial input too long: the ${name} takes ${describeSize(serialQueueBytes)} in a run.`,
        "Send less.",
      );
    }
    queueSerial(emulator, bytes, at);
  }
}
