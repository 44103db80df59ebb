import crc32 from "crc-32";
import type { InputFile } from "../family.ts";
import { MAX_ROM_BYTES } from "../limits.ts";
import { archiveFormatOf } from "./formats.ts";
import { damaged, inflateWithin } from "./inflate.ts";

/** The CRC-32 and the length of the last member, which is usually the only one. */
const TRAILER_BYTES = 8;

function gunzip(name: string, packed: Uint8Array): Uint8Array {
  const bytes = inflateWithin(name, packed, "gzip", MAX_ROM_BYTES);
  if (packed.length < TRAILER_BYTES) throw damaged(name);
  const trailer = new DataView(
    packed.buffer,
    packed.byteOffset + packed.length - TRAILER_BYTES,
    TRAILER_BYTES,
  );
  const memberStart = bytes.length - trailer.getUint32(4, true);
  if (memberStart < 0 || crc32.buf(bytes.subarray(memberStart)) !== trailer.getInt32(0, true))
    throw damaged(name);
  return bytes;
}

/** The file inside. Its siblings are those of the gzip file, gzipped or not. */
export function openGzip(file: InputFile): InputFile {
  const innerName = file.name.replace(/^.*[\\/]/, "").replace(/\.gz$/i, "");
  return {
    name: `${file.name}/${innerName}`,
    bytes: gunzip(file.name, file.bytes),
    readSibling: (name) => {
      const sibling = file.readSibling?.(`${name}.gz`) ?? file.readSibling?.(name);
      return sibling !== undefined && archiveFormatOf(sibling) === "gzip" ? gunzip(name, sibling) : sibling;
    },
  };
}
