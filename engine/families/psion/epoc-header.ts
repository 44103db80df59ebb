import { containsText } from "./contains-text.ts";
import type { EpocModel } from "./known-images.ts";

const HEADER_END = 0xc0;
const MAJOR_AT = 0x80;
const MINOR_AT = 0x81;
const BUILD_AT = 0x82;
const BASE_AT = 0x8c;
const SIZE_AT = 0x90;
const VIRTUAL_BASE = 0x50000000;
const SERIES5_ROM_BYTES = 0x600000;
const GEOFOX_LIBRARY = "VArmPG.dll";
const SERIES5_LIBRARY = "VArmP2.dll";

export interface EpocHeader {
  /** Such as 1.01(145). */
  readonly version: string;
  readonly size: number;
  /** Undefined for a version that no known machine has. */
  readonly model?: EpocModel;
}

export function readEpocHeader(bytes: Uint8Array): EpocHeader | undefined {
  if (bytes.length < HEADER_END) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, HEADER_END);
  if (view.getUint32(BASE_AT, true) !== VIRTUAL_BASE) return undefined;
  const release = `${bytes[MAJOR_AT]}.${String(bytes[MINOR_AT]).padStart(2, "0")}`;
  const size = view.getUint32(SIZE_AT, true);
  return {
    version: `${release}(${view.getUint16(BUILD_AT, true)})`,
    size,
    model: findModel(bytes, release, size),
  };
}

function findModel(bytes: Uint8Array, release: string, size: number): EpocModel | undefined {
  switch (release) {
    case "1.00":
    case "1.01":
    case "1.02":
      // Three machines share these releases. Each board's own library tells them apart, or else the size.
      if (containsText(bytes, GEOFOX_LIBRARY)) return "Geofox One";
      if (size <= SERIES5_ROM_BYTES || containsText(bytes, SERIES5_LIBRARY)) return "Psion Series 5";
      return release === "1.02" ? "Osaris" : "Geofox One";
    case "1.05":
      return "Psion Series 5mx";
    case "1.06":
    case "1.08":
      return "Psion Revo";
    default:
      return undefined;
  }
}
