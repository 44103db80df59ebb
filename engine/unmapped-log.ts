import { hex } from "../cores/kit/hex.ts";
import { InputError } from "../cores/kit/input-error.ts";
import type { StopListening } from "../cores/kit/listeners.ts";
import type { Machine } from "../cores/kit/machine.ts";

/** A program that has run wild makes millions. */
const MAX_LINES = 1000;

/** Describes the first unmapped read and write of each address by each instruction, a line each. */
export function logUnmapped(machine: Machine, log: (line: string) => void): StopListening {
  const { description, processor, scheduler, unmapped } = machine;
  if (unmapped === undefined) {
    throw new InputError(
      `The ${description.name} does not report unmapped accesses.`,
      "Leave out --log-unmapped.",
    );
  }
  const seen = new Set<string>();
  const stop = unmapped.add(({ address, bytes, written }) => {
    const place = `at 0x${hex(address, 8)} by the instruction at 0x${hex(processor.codeAddress, 8)}`;
    const key = `${written === undefined} ${place}`;
    if (seen.has(key)) return;
    if (seen.size === MAX_LINES) {
      log(`The log of unmapped accesses ends here, after ${MAX_LINES} lines.`);
      stop();
      return;
    }
    seen.add(key);
    const seconds = (scheduler.clock.now / description.ticksPerSecond).toFixed(6);
    const access = written === undefined ? `${bytes}-byte read` : `write of 0x${hex(written, bytes * 2)}`;
    log(`${seconds} s: unmapped ${access} ${place}`);
  });
  return stop;
}
