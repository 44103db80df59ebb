import { ARM710T } from "../../cpu/arm/model.ts";
import { DRAM_BASE } from "../arm7100/picture.ts";
import { type Design, describePsion, MIB, romChip } from "../psion/design.ts";
import { REGION_MASK, REGION_SHIFT } from "../psion/memory-map.ts";
import { factorySettings } from "../psion/prom.ts";
import { Ads7843 } from "./ads7843.ts";
import { WINDERMERE_HZ, Windermere } from "./windermere.ts";

const ROM_CHIP_BYTES = 8 * MIB;
const SECOND_ROM_BASE = 0x10000000;
const RAM_BYTES = 16 * MIB;
const RAM_PIECE_BYTES = 8 * MIB;
const SETTINGS_BYTES = 128;

/** `decodeRam` takes an offset into DRAM bank 0. */
function design(decodeRam: (offset: number) => number): Design {
  return {
    description: describePsion("series5mx", "Psion Series 5mx", WINDERMERE_HZ),
    cpu: ARM710T,
    maxRomBytes: 2 * ROM_CHIP_BYTES,
    linearRomBytes: ROM_CHIP_BYTES,
    ramBytes: RAM_BYTES,
    scratchBytes: 0,
    settings: factorySettings(SETTINGS_BYTES, "SERIES5mx"),

    ramIndex: (address) =>
      address >>> REGION_SHIFT === DRAM_BASE >>> REGION_SHIFT ? decodeRam(address & REGION_MASK) : undefined,

    mapMemories(map, { rom, imageBytes, ram }) {
      map.addMemory(0, romChip(rom, 0, ROM_CHIP_BYTES));
      if (imageBytes > ROM_CHIP_BYTES) {
        // EPOC finds the second chip's size from where it repeats.
        const size = Math.max(2 ** Math.ceil(Math.log2(imageBytes - ROM_CHIP_BYTES)), MIB);
        map.addMemory(SECOND_ROM_BASE, romChip(rom, ROM_CHIP_BYTES, size));
      }
      map.addMemory(DRAM_BASE, { writable: true, locate: (offset) => ram.byteOffset + decodeRam(offset) });
    },

    createChip: (wiring, { pen }, map) => new Windermere(wiring, map, new Ads7843(pen)),
  };
}

/** Its DRAM ignores address bit 23, which leaves 8 MB at 0xC0000000 and 8 MB at 0xC1000000. */
export const SERIES5MX = design((offset) => (offset % RAM_PIECE_BYTES) + ((offset >> 1) & RAM_PIECE_BYTES));

/** The layout that the Pro's boot loader is known to run in: 16 MB in one piece. */
export const SERIES5MX_PRO = design((offset) => offset % RAM_BYTES);
