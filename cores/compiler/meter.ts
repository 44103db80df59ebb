/**
 * Compiled code keeps both of its counts in one integer, so that one addition serves a whole block: the
 * cycles that it may still spend in the high half, signed, and the instructions that it has run in the low.
 */

export const CYCLES_SHIFT = 16;
const INSTRUCTIONS_MASK = 0xffff;
/** No instruction takes less than a cycle, so the low half cannot overflow. */
export const MOST_CYCLES = 0x7fff;

export function meterFor(cycles: number): number {
  return cycles << CYCLES_SHIFT;
}

/** What to add to the meter for work done. */
export function charge(cycles: number, instructions: number): number {
  return instructions - meterFor(cycles);
}

export function cyclesLeft(meter: number): number {
  return meter >> CYCLES_SHIFT;
}

export function instructionsRun(meter: number): number {
  return meter & INSTRUCTIONS_MASK;
}
