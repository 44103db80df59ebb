/** The code in an .abs file. Every run loads this reader, so it does without the slow schema library. */
import { CHIPS, type ChipId } from "../../cores/machines/e0c6s46/chips.ts";
import { type DocumentKind, damagedDocument, isDocument, parseDocument } from "../document.ts";
import type { SparseWords } from "./memory-map.ts";

export const WORDS_PER_ROW = 16;
/** Three hexadecimal digits each, with spaces between. */
const ROW_WORDS = new RegExp(`^[\\da-f]{3}( [\\da-f]{3}){0,${WORDS_PER_ROW - 1}}$`);

export const ABSOLUTE_KIND: DocumentKind = {
  format: "pocketcore-s1c62-absolute",
  version: 1,
  description: "an absolute object file from this lk62",
};

export interface AbsoluteCode {
  readonly chip: ChipId;
  readonly words: SparseWords;
}

export function isAbsoluteFile(bytes: Uint8Array): boolean {
  return isDocument(ABSOLUTE_KIND, bytes);
}

export function readAbsoluteCode(name: string, bytes: Uint8Array): AbsoluteCode {
  const { chip, code } = parseDocument(ABSOLUTE_KIND, name, bytes);
  if (!isChipId(chip)) throw damagedDocument(name, "chip is not one that we know");
  if (!Array.isArray(code)) throw damagedDocument(name, "code is not a list");
  const words = new Array<number | undefined>(CHIPS[chip].romWords).fill(undefined);
  code.forEach((row: unknown, index) => {
    if (!isRow(row)) throw damagedDocument(name, `code.${index} is not an address and its words`);
    const values = row.words.split(" ").map((digits) => Number.parseInt(digits, 16));
    if (row.address + values.length > words.length)
      throw damagedDocument(name, "its code does not fit its chip");
    words.splice(row.address, values.length, ...values);
  });
  return { chip, words };
}

function isChipId(value: unknown): value is ChipId {
  return typeof value === "string" && Object.hasOwn(CHIPS, value);
}

function isRow(value: unknown): value is { address: number; words: string } {
  const { address, words } = (value ?? {}) as Record<string, unknown>;
  return (
    Number.isInteger(address) && Number(address) >= 0 && typeof words === "string" && ROW_WORDS.test(words)
  );
}
