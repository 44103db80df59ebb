/** A JP or CALL leaves its page only straight after a PSET. These are inserted, removed and corrected here. */
import { Op } from "../../cores/cpu/s1c6200/instructions.ts";
import { SourceError } from "../source/diagnostics.ts";
import { isBranchToLabel, operandValue, pageOf, type Section, type Word, wordAddress } from "./model.ts";

/** After this many rounds a section's room only grows, so that placement cannot swing to and fro. */
const FREE_ROUNDS = 8;
const MAX_ROUNDS = 1000;

export interface PsetRules {
  readonly insert: boolean;
  readonly remove: boolean;
  readonly correct: boolean;
}

interface Branch {
  readonly word: Word;
  /** The PSET that the source has before it. */
  readonly pset?: Word;
}

function findBranches({ words }: Section): Branch[] {
  return words.flatMap((word, index) => {
    if (!isBranchToLabel(word) || word.op === Op.CallPageZero) return [];
    const before = words[index - 1];
    return { word, pset: before?.op === Op.SetPage ? before : undefined };
  });
}

function isFar(word: Word): boolean {
  try {
    return pageOf(operandValue(word)) !== pageOf(word.section.start);
  } catch (error) {
    // It is reported when the word is encoded.
    if (error instanceof SourceError) return false;
    throw error;
  }
}

/** Says whether anything changed. */
function adjust({ word, pset }: Branch, far: boolean, rules: PsetRules): boolean {
  // A jump to the branch's own label would miss the PSET above that label.
  const inserts = far && rules.insert && (pset === undefined || word.isLabelled);
  const removes = !far && rules.remove;
  const changed = inserts !== word.hasInsertedPset || (pset !== undefined && removes !== pset.isRemoved);
  word.hasInsertedPset = inserts;
  if (pset !== undefined) pset.isRemoved = removes;
  return changed;
}

function measure(section: Section, mayShrink: boolean): void {
  section.size = 0;
  for (const word of section.words) {
    word.offset = section.size + Number(word.hasInsertedPset);
    section.size = word.offset + Number(!word.isRemoved);
  }
  section.reserved = mayShrink ? section.size : Math.max(section.reserved, section.size);
}

/** PSETs change sizes, sizes change places, and places change PSETs: this repeats until all three agree. */
export function settlePsets(code: readonly Section[], rules: PsetRules, place: () => void): void {
  const branches = code.flatMap(findBranches);
  for (const branch of branches) {
    if (branch.pset !== undefined && rules.correct) branch.pset.serves = branch.word;
    adjust(branch, false, rules);
  }
  for (let round = 0; ; round++) {
    for (const section of code) measure(section, round < FREE_ROUNDS);
    place();
    if (round === MAX_ROUNDS) return;
    const far = branches.map(({ word }) => isFar(word));
    const changes = branches.filter((branch, index) => adjust(branch, far[index], rules));
    if (changes.length === 0) return;
  }
}

/** Whether the linker added or removed a word between this one and the address `target`, in its section. */
export function skipsChangedPset(word: Word, target: number): boolean {
  const { words } = word.section;
  const index = words.indexOf(word);
  const end = index + target - wordAddress(word);
  return words.some((other, position) =>
    end > index
      ? position > index && position < end && (other.hasInsertedPset || other.isRemoved)
      : position >= end &&
        position <= index &&
        (other.isRemoved || (other.hasInsertedPset && position > end)),
  );
}
