/** Upper-case hexadecimal, zero-padded to `digits`, with no prefix. */
export function hex(value: number, digits: number): string {
  return (value >>> 0).toString(16).toUpperCase().padStart(digits, "0");
}
