/** The absolute object file (.abs): a linked program. */
import { z } from "zod";
import { CHIPS, type ChipId } from "../../cores/machines/e0c6s46/chips.ts";
import { lowerHex } from "../as62/list-file.ts";
import { type DebugData, debugDataSchema } from "../debug-data.ts";
import { type FileFormat, isDocument, readDocument, writeDocument } from "../document.ts";
import { CHIP_IDS, type SparseWords } from "./memory-map.ts";

const WORDS_PER_ROW = 16;

export interface AbsoluteProgram {
  readonly chip: ChipId;
  readonly words: SparseWords;
  readonly debug?: DebugData;
}

const rowSchema = z.object({
  address: z.int().nonnegative(),
  /** Three hexadecimal digits each, with spaces between. */
  words: z
    .string()
    .max(4 * WORDS_PER_ROW)
    .regex(/^[\da-f]{3}( [\da-f]{3})*$/),
});

const schema = z
  .object({ chip: z.enum(CHIP_IDS), code: z.array(rowSchema), debug: debugDataSchema.optional() })
  .refine(
    ({ chip, code }) =>
      code.every(({ address, words }) => address + words.split(" ").length <= CHIPS[chip].romWords),
    "its code does not fit its chip",
  );

const ABSOLUTE_FILE: FileFormat<z.infer<typeof schema>> = {
  format: "pocketcore-s1c62-absolute",
  version: 1,
  description: "an absolute object file from this lk62",
  schema,
};

export function writeAbsoluteFile({ chip, words, debug }: AbsoluteProgram): string {
  const rows: { address: number; words: string[] }[] = [];
  for (const [address, word] of words.entries()) {
    if (word === undefined) continue;
    if (address % WORDS_PER_ROW === 0 || words[address - 1] === undefined) rows.push({ address, words: [] });
    rows[rows.length - 1].words.push(lowerHex(word, 3));
  }
  const code = rows.map((row) => ({ address: row.address, words: row.words.join(" ") }));
  return writeDocument(ABSOLUTE_FILE, { chip, code, debug });
}

export function isAbsoluteFile(bytes: Uint8Array): boolean {
  return isDocument(ABSOLUTE_FILE, bytes);
}

export function readAbsoluteFile(name: string, bytes: Uint8Array): AbsoluteProgram {
  const { chip, code, debug } = readDocument(ABSOLUTE_FILE, name, bytes);
  const words = new Array<number | undefined>(CHIPS[chip].romWords).fill(undefined);
  for (const row of code) {
    for (const [offset, digits] of row.words.split(" ").entries()) {
      words[row.address + offset] = Number.parseInt(digits, 16);
    }
  }
  return { chip, words, debug };
}
