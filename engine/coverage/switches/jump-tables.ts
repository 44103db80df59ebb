/** Finds the jump tables that GCC makes of a `switch` in ARM and Thumb code, and how often each way was taken. */
import type { ListedInstruction } from "../listing.ts";
import type { ReadCells } from "../read-cells.ts";

const WORD_BYTES = 4;
/** The code is untrusted. */
const MOST_ENTRIES = 0x400;
const MOST_ENTRIES_IN_ALL = 0x20000;
/** From the range check to the jump, in instructions. */
const LONGEST_DISPATCH = 9;

const ARM_JUMP = /^ldrls pc, \[pc, r\d+, lsl #2\]$/;
const THUMB_JUMP = /^mov pc, r\d+$/;
const RANGE_CHECK = /^cmp r\d+, #(\w+)$/;
const LITERAL_LOAD = /^ldr r\d, \[pc, #\w+\] @ (0x\w+)$/;
const BRANCH = /^b(eq|ne|cs|cc|hs|lo|mi|pl|hi|ls|ge|lt|gt|le)? (0x\w+)$/;

/** A way from the head of a `switch` to one of its arms. */
export interface Dispatch {
  readonly target: number;
  readonly count: number;
}

export interface JumpTable {
  /** Of the jump through it. */
  readonly address: number;
  /** For values that follow one another. */
  readonly entries: readonly Dispatch[];
  /** Where a value outside the table leads. */
  readonly otherwise: number;
}

export interface TableMemory {
  readonly reads: ReadCells;
  readonly wordAt: (address: number) => number;
}

export function branchOf({ text, count, branch }: ListedInstruction): Dispatch | undefined {
  const target = BRANCH.exec(text)?.[2];
  return target === undefined ? undefined : { target: Number(target), count: branch?.taken ?? count };
}

export function findJumpTables(listing: readonly ListedInstruction[], memory: TableMemory): JumpTable[] {
  const tables: JumpTable[] = [];
  let entries = 0;
  for (const [index, { text }] of listing.entries()) {
    const table =
      ARM_JUMP.test(text) || THUMB_JUMP.test(text) ? readTable(listing, index, memory) : undefined;
    if (table === undefined) continue;
    entries += table.entries.length;
    if (entries > MOST_ENTRIES_IN_ALL) break;
    tables.push(table);
  }
  return tables;
}

function readTable(
  listing: readonly ListedInstruction[],
  index: number,
  { reads, wordAt }: TableMemory,
): JumpTable | undefined {
  const { address, text } = listing[index];
  const before = listing.slice(Math.max(0, index - LONGEST_DISPATCH), index);
  const last = (pattern: RegExp): number =>
    Number(before.map((each) => pattern.exec(each.text)?.[1]).findLast((found) => found !== undefined));
  const isArm = ARM_JUMP.test(text);
  // ARM code has the branch for other values and then the table. Thumb code branches first, and loads its address.
  const leaving = (isArm ? listing.slice(index + 1, index + 2) : before).map(branchOf).findLast(Boolean);
  const literal = last(LITERAL_LOAD);
  const length = last(RANGE_CHECK) + 1;
  if (leaving === undefined || !(length <= MOST_ENTRIES) || (!isArm && Number.isNaN(literal)))
    return undefined;
  const start = isArm ? address + 2 * WORD_BYTES : wordAt(literal);
  const entries = Array.from({ length }, (_, entry) => start + entry * WORD_BYTES).map((at) => ({
    target: (wordAt(at) & ~1) >>> 0,
    count: reads.countAt(at),
  }));
  return { address, entries, otherwise: leaving.target };
}
