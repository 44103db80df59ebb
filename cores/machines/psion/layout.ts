import type { Region } from "../../kit/layout.ts";
import { DRAM_BASE } from "../arm7100/picture.ts";
import { type Design, MIB } from "./design.ts";
import { REGION_SHIFT } from "./memory-map.ts";

const SELECT_BYTES = 2 ** REGION_SHIFT;
const SECOND_ROM_BASE = SELECT_BYTES;
const SCRATCH_BASE = 6 * SELECT_BYTES;
const space = "memory";

/** The RAM at its lowest addresses, in as few pieces as it comes in. */
function ramRegions(design: Design): Region[] {
  const pieces: { start: number; length: number }[] = [];
  let found = 0;
  for (let address = DRAM_BASE >>> 0; found < design.ramBytes; address += MIB) {
    if (design.ramIndex(address) !== found) continue;
    const last = pieces.at(-1);
    if (last !== undefined && last.start + last.length === address) last.length += MIB;
    else pieces.push({ start: address, length: MIB });
    found += MIB;
  }
  return pieces.map(({ start, length }, index) => {
    const selectEnd = start - (start % SELECT_BYTES) + SELECT_BYTES;
    const repeatsUntil = Math.min(pieces.at(index + 1)?.start ?? selectEnd, selectEnd);
    return { name: `RAM ${index}`, space, start, length, kind: "ram", repeatsUntil };
  });
}

/** `devices` gives the base of each chip select that holds registers, by name. */
export function describeRegions(
  design: Design,
  imageBytes: number,
  devices: Record<string, number>,
): Region[] {
  const firstRomBytes = Math.min(imageBytes, design.linearRomBytes);
  const regions: Region[] = [
    { name: "ROM", space, start: 0, length: firstRomBytes, kind: "rom" },
    { name: "ROM 1", space, start: SECOND_ROM_BASE, length: imageBytes - firstRomBytes, kind: "rom" },
    { name: "scratch RAM", space, start: SCRATCH_BASE, length: design.scratchBytes, kind: "ram" },
    ...ramRegions(design),
  ];
  for (const [name, base] of Object.entries(devices)) {
    regions.push({ name, space, start: base >>> 0, length: SELECT_BYTES, kind: "io" });
  }
  return regions.filter(({ length }) => length > 0);
}
