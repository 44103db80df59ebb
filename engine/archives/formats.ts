export type ArchiveFormat = "zip" | "gzip" | "7z" | "RAR" | "xz" | "bzip2" | "Zstandard" | "tar";

/** Format, offset and the bytes that stand there. */
const SIGNATURES: readonly (readonly [ArchiveFormat, number, string])[] = [
  ["zip", 0, "PK\x03\x04"],
  ["zip", 0, "PK\x05\x06"],
  ["gzip", 0, "\x1f\x8b\x08"],
  ["7z", 0, "7z\xbc\xaf\x27\x1c"],
  ["RAR", 0, "Rar!\x1a\x07"],
  ["xz", 0, "\xfd7zXZ\x00"],
  ["bzip2", 4, "1AY&SY"],
  ["Zstandard", 0, "\x28\xb5\x2f\xfd"],
  ["tar", 257, "ustar"],
];

export function archiveFormatOf(bytes: Uint8Array): ArchiveFormat | undefined {
  return SIGNATURES.find(([, offset, signature]) =>
    [...signature].every((character, index) => bytes[offset + index] === character.charCodeAt(0)),
  )?.[0];
}
