import { branchTarget, disassembleWord } from "../../cores/cpu/s1c6200/disassembler.ts";
import { decode, Op } from "../../cores/cpu/s1c6200/instructions.ts";
import { PAGE_WORDS } from "../as62/object-file.ts";
import type { SparseWords } from "../lk62/memory-map.ts";
import { hexLiteral } from "../source/literals.ts";

/** Source lines that as62 and `lk62 -d` turn back into the same words. Labels are in upper case. */
export function ds62(words: SparseWords): string[] {
  const targets = words.map((word, address) => {
    const target = word === undefined ? undefined : branchTarget(address, word, words[address - 1]);
    return target !== undefined && words[target] !== undefined ? target : undefined;
  });
  const labels = new Map<number | undefined, string>();
  for (const target of targets) {
    if (target !== undefined && !labels.has(target)) labels.set(target, `LABEL${labels.size + 1}`);
  }

  const lines: string[] = [];
  for (const [address, word] of words.entries()) {
    if (word === undefined) continue;
    // A section cannot cross a page boundary.
    if (address % PAGE_WORDS === 0 || words[address - 1] === undefined)
      lines.push(`\t.org ${hexLiteral(address)}`);
    if (labels.has(address)) lines.push(`${labels.get(address)}:`);
    // These chips have no SLP, so the word is data.
    const isData = decode(word)?.op === Op.Sleep;
    lines.push(
      `\t${isData ? `.codeword ${hexLiteral(word)}` : disassembleWord(word, labels.get(targets[address]))}`,
    );
  }
  return lines;
}
