import { CARRY_FLAG, CONDITION_FLAGS, NEGATIVE_FLAG, OVERFLOW_FLAG, ZERO_FLAG } from "../registers.ts";

/** Words of the arena that hold part of the CPU's state while compiled code runs. */
export const enum Scratch {
  /** Z is set while this is 0. The other three flags are 0 or 1. */
  NotZero,
  Carry,
  Overflow,
  Negative,
  DataBus,
  InterruptsHeld,
  RequestLevel,
  /** Not 0 once a device has asked compiled code to stop. */
  Stopping,
  Count,
}

export function offsetOf(scratch: Int32Array, word: Scratch): number {
  return scratch.byteOffset + word * scratch.BYTES_PER_ELEMENT;
}

export function unpackFlags(scratch: Int32Array, sc: number): void {
  scratch[Scratch.NotZero] = ~sc & ZERO_FLAG;
  scratch[Scratch.Carry] = (sc & CARRY_FLAG) === 0 ? 0 : 1;
  scratch[Scratch.Overflow] = (sc & OVERFLOW_FLAG) === 0 ? 0 : 1;
  scratch[Scratch.Negative] = (sc & NEGATIVE_FLAG) === 0 ? 0 : 1;
}

/** Returns `sc` with the four flags in place of its own. */
export function packFlags(scratch: Int32Array, sc: number): number {
  return (
    (sc & ~CONDITION_FLAGS) |
    (scratch[Scratch.NotZero] === 0 ? ZERO_FLAG : 0) |
    (scratch[Scratch.Carry] * CARRY_FLAG) |
    (scratch[Scratch.Overflow] * OVERFLOW_FLAG) |
    (scratch[Scratch.Negative] * NEGATIVE_FLAG)
  );
}
