import { CHIPS, type ChipId } from "../../cores/machines/e0c6s46/chips.ts";
import { SourceError } from "../source/diagnostics.ts";
import { hexLiteral } from "../source/literals.ts";

export const DEFAULT_CHIP: ChipId = "e0c6s46";
export const LARGEST_CHIP: ChipId = "e0c6s48";
export const CHIP_IDS = Object.keys(CHIPS) as ChipId[];

const DISPLAY_STARTS = [0xe00, 0xe80];
const DISPLAY_NIBBLES_PER_SEG = 2;
const IO_REGISTERS: Span = { start: 0xf00, end: 0xf80 };

/** `end` is the first address after it. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The memory that exists, for each kind of section, in address order. */
export type MemoryMap = Readonly<Record<"code" | "bss", readonly Span[]>>;

export function memoryMapOf(chip: ChipId): MemoryMap {
  const { romWords, ramNibbles, segLines } = CHIPS[chip];
  const display = DISPLAY_STARTS.map((start) => ({ start, end: start + segLines * DISPLAY_NIBBLES_PER_SEG }));
  return {
    code: [{ start: 0, end: romWords }],
    bss: [{ start: 0, end: ramNibbles }, ...display, IO_REGISTERS],
  };
}

/** The word at each address of the ROM, or undefined where nothing was placed. */
export type SparseWords = readonly (number | undefined)[];

export function romWordsOf(chip: ChipId): number {
  return CHIPS[chip].romWords;
}

export function lastUsedAddress(words: SparseWords): number {
  return words.findLastIndex((word) => word !== undefined);
}

export function checkFitsChip(name: string, words: SparseWords, chip: ChipId): void {
  const last = lastUsedAddress(words);
  if (last < romWordsOf(chip)) return;
  throw new SourceError(`${name} reaches address ${hexLiteral(last)}, beyond the ROM of the ${chip}`);
}
