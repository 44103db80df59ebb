import { ARM710A } from "../../cpu/arm/model.ts";
import { ARM7100_HZ, Arm7100 } from "../arm7100/arm7100.ts";
import { DRAM_BASE } from "../arm7100/picture.ts";
import { type Design, describePsion, KIB, MIB, romChip } from "../psion/design.ts";
import { openBus, REGION_SHIFT, repeatedRam } from "../psion/memory-map.ts";
import { factorySettings } from "../psion/prom.ts";
import { convert } from "./converter.ts";

const ROM_WINDOW_BYTES = 16 * MIB;
const SECOND_ROM_BASE = 0x10000000;
const SCRATCH_BASE = 0x60000000;
const SECOND_BANK_BASE = 0xd0000000;
const BANK_BYTES = 4 * MIB;
const BANK_COUNT = 2;
const SETTINGS_BYTES = 32;

/**
 * The 8 MB Series 5. EPOC sizes memories by looking for their repeats, so this is, whole, the layout of the
 * one emulator that reports booting it: all the ROM on the first chip select, and contiguous DRAM banks.
 */
export const SERIES5: Design = {
  description: describePsion("series5", "Psion Series 5", ARM7100_HZ),
  cpu: ARM710A,
  maxRomBytes: ROM_WINDOW_BYTES,
  linearRomBytes: ROM_WINDOW_BYTES,
  ramBytes: BANK_COUNT * BANK_BYTES,
  scratchBytes: 2 * KIB,
  settings: factorySettings(SETTINGS_BYTES),

  ramIndex(address) {
    const bank = (address >>> REGION_SHIFT) - (DRAM_BASE >>> REGION_SHIFT);
    return bank >= 0 && bank < BANK_COUNT ? bank * BANK_BYTES + (address % BANK_BYTES) : undefined;
  },

  mapMemories(map, { rom, ram, scratch }) {
    map.addMemory(0, romChip(rom, 0, ROM_WINDOW_BYTES));
    map.addDevice(SECOND_ROM_BASE, openBus(0));
    map.addMemory(SCRATCH_BASE, repeatedRam(scratch));
    map.addMemory(DRAM_BASE, repeatedRam(ram.subarray(0, BANK_BYTES)));
    map.addMemory(SECOND_BANK_BASE, repeatedRam(ram.subarray(BANK_BYTES)));
  },

  createChip: (wiring, sensors) => new Arm7100(wiring, (command) => convert(command, sensors)),
};
