/** The absolute object file (.abs): a linked program. */
import { z } from "zod";
import { lowerHex } from "../as62/list-file.ts";
import { type DebugData, debugDataSchema } from "../debug-data.ts";
import { type FileFormat, readDocument, writeDocument } from "../document.ts";
import { ABSOLUTE_KIND, type AbsoluteCode, readAbsoluteCode, WORDS_PER_ROW } from "./absolute-code.ts";

export { isAbsoluteFile } from "./absolute-code.ts";

export interface AbsoluteProgram extends AbsoluteCode {
  readonly debug?: DebugData;
}

const schema = z.looseObject({ debug: debugDataSchema.optional() });
const ABSOLUTE_FILE: FileFormat<z.infer<typeof schema>> = { ...ABSOLUTE_KIND, schema };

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

export function readAbsoluteFile(name: string, bytes: Uint8Array): AbsoluteProgram {
  return { ...readAbsoluteCode(name, bytes), debug: readDocument(ABSOLUTE_FILE, name, bytes).debug };
}
