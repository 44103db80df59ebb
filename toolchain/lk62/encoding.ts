import { branchTarget } from "../../cores/cpu/s1c6200/disassembler.ts";
import { INSTRUCTIONS, Op } from "../../cores/cpu/s1c6200/instructions.ts";
import { outOfRange } from "../as62/dialect.ts";
import { ADDRESS_SPACE_WORDS, PAGE_WORDS } from "../as62/object-file.ts";
import { type Diagnostics, SourceError } from "../source/diagnostics.ts";
import { hexLiteral } from "../source/literals.ts";
import {
  bankOf,
  isBranchToLabel,
  locateWord,
  operandValue,
  pageOf,
  type Section,
  targetSection,
  type Word,
  wordAddress,
} from "./model.ts";
import { skipsChangedPset } from "./psets.ts";

const [{ base: PSET }] = INSTRUCTIONS.filter(({ op }) => op === Op.SetPage);
const PAGE_COUNT = ADDRESS_SPACE_WORDS / PAGE_WORDS;

/** A word of the finished program. */
export interface LinkedWord {
  readonly address: number;
  readonly code: number;
  /** The word of the source that it is, or that it was inserted for. */
  readonly origin: Word;
  readonly change?: "inserted" | "corrected";
}

function psetFor(branch: Word): number {
  return PSET + (pageOf(operandValue(branch)) % PAGE_COUNT);
}

function encodeOperand(word: Word, diagnostics: Diagnostics): number {
  const { operand } = word.source;
  if (operand === undefined) return 0;
  const value = operandValue(word);
  const highest = 2 ** operand.bits - 1;
  if (operand.kind !== "immediate" && targetSection(word) !== undefined) {
    if (value >= ADDRESS_SPACE_WORDS) throw new SourceError(outOfRange(value, ADDRESS_SPACE_WORDS - 1));
    return operand.kind === "page" ? pageOf(value) : value % PAGE_WORDS;
  }
  if (value > highest && word.serves === undefined) {
    diagnostics.warn(
      `${outOfRange(value, highest)}; its low ${operand.bits} bits are used`,
      locateWord(word),
    );
  }
  return value & highest;
}

function encodeWord(origin: Word, diagnostics: Diagnostics): LinkedWord[] {
  if (origin.isRemoved) return [];
  const address = wordAddress(origin);
  const written = origin.source.code | encodeOperand(origin, diagnostics);
  const code = origin.serves === undefined ? written : psetFor(origin.serves);
  const word: LinkedWord = { address, code, origin, change: code === written ? undefined : "corrected" };
  if (!origin.hasInsertedPset) return [word];
  return [{ address: address - 1, code: psetFor(origin), origin, change: "inserted" }, word];
}

/** Follows the branch as the CPU will, and compares where it lands with its label. */
function checkBranch(
  { address, code, origin }: LinkedWord,
  before: LinkedWord | undefined,
  diagnostics: Diagnostics,
): void {
  const target = operandValue(origin);
  const at = locateWord(origin);
  const [here, there] = [address, target].map(hexLiteral);
  const pset = before?.origin.op === Op.SetPage || before?.change === "inserted" ? before.code : undefined;
  const landing = branchTarget(address, code, pset) ?? target;
  if (landing === target) {
    if (origin.symbols.size === 0 && skipsChangedPset(origin, target)) {
      diagnostics.warn("A PSET was inserted or removed between this branch and its target: use a label", at);
    }
  } else if (origin.op === Op.CallPageZero) {
    diagnostics.error(`CALZ for non zero page at ${here}: the target is ${there}`, at);
  } else if (origin.op === Op.Call && bankOf(address) !== bankOf(target)) {
    diagnostics.error(`CALL for different bank at ${here}: the target is ${there}`, at);
  } else if (pset === undefined) {
    diagnostics.error(`Branch destination too far from ${here}: ${there} needs a PSET`, at);
  } else diagnostics.warn(`The PSET before ${here} leads to ${hexLiteral(landing)}, not to ${there}`, at);
}

export function encodeSections(code: readonly Section[], diagnostics: Diagnostics): LinkedWord[] {
  const linked = code
    .flatMap(({ words }) => words)
    .flatMap((word) => diagnostics.attempt(locateWord(word), () => encodeWord(word, diagnostics)) ?? []);
  const byAddress = new Map(linked.map((word) => [word.address, word]));
  for (const [index, word] of linked.entries()) {
    const { origin, address, change } = word;
    if (change === "inserted") continue;
    const before =
      linked[index - 1]?.address === address - 1 ? linked[index - 1] : byAddress.get(address - 1);
    if (isBranchToLabel(origin)) checkBranch(word, before, diagnostics);
    if (origin.op === Op.Sleep) {
      const message = `Unusable instruction code ${hexLiteral(word.code)} at ${hexLiteral(address)}`;
      diagnostics.warn(`${message}: this chip has no SLP`, locateWord(origin));
    }
  }
  return linked;
}
