/** A refused number as an error names it. `hex` would not do: it wraps at 32 bits. */
export function describeRefused(value: number): string {
  return Number.isInteger(value) && value > 0 ? `0x${value.toString(16).toUpperCase()}` : String(value);
}
