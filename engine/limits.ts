import { InputError } from "../cores/kit/input-error.ts";
import { grouped } from "./reports/text.ts";

const KIB = 1024;
export const MIB = 1024 * KIB;

export const MAX_ROM_BYTES = 64 * MIB;
/** For a state or a replay, packed or unpacked. */
export const MAX_STATE_BYTES = 128 * MIB;

/** A size for a message: exact, and in the largest unit that keeps it whole. */
export function describeSize(bytes: number): string {
  if (bytes >= MIB && bytes % MIB === 0) return `${bytes / MIB} MiB`;
  return bytes === 1 ? "1 byte" : `${grouped(bytes)} bytes`;
}

/** Call this before reading a file, so that a huge one is refused without being loaded. */
export function checkRomSize(name: string, bytes: number): void {
  if (bytes === 0) throw new InputError(`${name} is empty.`, "Copy or download it again.");
  if (bytes > MAX_ROM_BYTES) {
    throw new InputError(
      `${name} is too large: ${describeSize(bytes)}, and the limit for a ROM is ${describeSize(MAX_ROM_BYTES)}.`,
      "Check that it is the right file.",
    );
  }
}
