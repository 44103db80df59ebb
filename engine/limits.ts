const KIB = 1024;
const MIB = 1024 * KIB;

export const MAX_ROM_BYTES = 64 * MIB;

/** A size for a message: exact, and in the largest unit that keeps it whole. */
export function describeSize(bytes: number): string {
  if (bytes >= MIB && bytes % MIB === 0) return `${bytes / MIB} MiB`;
  return bytes === 1 ? "1 byte" : `${bytes.toLocaleString("en-US")} bytes`;
}
