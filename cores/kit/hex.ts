export const BITS_PER_DIGIT = 4;

/** Upper-case hexadecimal, zero-padded to `digits`, with no prefix. */
export function hex(value: number, digits: number): string {
  return (value >>> 0).toString(16).toUpperCase().padStart(digits, "0");
}

/** The same, with the digits that a value of `bits` bits needs. */
export function hexOfWidth(value: number, bits: number): string {
  return hex(value, Math.ceil(bits / BITS_PER_DIGIT));
}
