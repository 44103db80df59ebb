import { PAGE_BYTES } from "../../cpu/arm/bus.ts";
import type { ArmModel } from "../../cpu/arm/model.ts";
import type { MachineDescription } from "../../kit/description.ts";
import type { Chip, ChipWiring } from "../arm7100/peripherals.ts";
import type { Etna } from "./etna.ts";
import { KEYS, TYPING } from "./keys.ts";
import type { Memory, MemoryMap } from "./memory-map.ts";
import { SCREEN } from "./panel.ts";
import { PEN_AREA, type Pen } from "./pen.ts";
import { SERIAL_QUEUE_BYTES } from "./serial-cable.ts";

export const KIB = 1024;
export const MIB = 1024 * KIB;
export const ERASED = 0xff;

/** A board's memories, in its arena. */
export interface Memories {
  /** The image, and after it at least one whole erased page. */
  readonly rom: Uint8Array;
  readonly imageBytes: number;
  readonly ram: Uint8Array;
  /** Empty on a board that has none. */
  readonly scratch: Uint8Array;
}

/** What the board's converter measures. */
export interface Sensors {
  readonly pen: Pen;
  readonly etna: Etna;
}

/** What tells one Psion from another. */
export interface Design {
  readonly description: MachineDescription;
  readonly cpu: ArmModel;
  readonly maxRomBytes: number;
  /** How much of the ROM lies in one piece from address 0. */
  readonly linearRomBytes: number;
  readonly ramBytes: number;
  readonly scratchBytes: number;
  readonly settings: Uint8Array;
  /** Where in the RAM a physical address falls, if it does. */
  ramIndex(address: number): number | undefined;
  mapMemories(map: MemoryMap, memories: Memories): void;
  createChip(wiring: ChipWiring, sensors: Sensors, map: MemoryMap): Chip;
}

export function describePsion(id: string, name: string, ticksPerSecond: number): MachineDescription {
  return {
    id,
    name,
    ticksPerSecond,
    screen: SCREEN,
    keys: KEYS,
    typing: TYPING,
    penArea: PEN_AREA,
    serialQueueBytes: SERIAL_QUEUE_BYTES,
    keepsDate: true,
    codeSpace: "virtual",
  };
}

/** `size` bytes of the image from `start`, repeated through a region. Past its end, the image is erased. */
export function romChip(rom: Uint8Array, start: number, size: number): Memory {
  const erasedPage = rom.length - PAGE_BYTES;
  return {
    writable: false,
    locate: (offset) => {
      const index = start + (offset % size);
      return rom.byteOffset + (index < erasedPage ? index : erasedPage + (index % PAGE_BYTES));
    },
  };
}
