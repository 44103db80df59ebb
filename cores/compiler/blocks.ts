import type { Instruction } from "./front-end.ts";

/** Instructions in a row. Only the first can be jumped to, but any may jump away. */
export type Block<Decoded extends Instruction> = readonly Decoded[];

export interface BlockRules<Decoded extends Instruction> {
  readonly decode: (key: number) => Decoded | undefined;
  /** Whether the program keeps rewriting this instruction, which is then left to the interpreter. */
  readonly isVolatile: (key: number) => boolean;
  /** Whether another region starts a block here, so that this one need not go on. */
  readonly isCompiled: (key: number) => boolean;
  /** Both in instructions. */
  readonly longestBlock: number;
  readonly largestRegion: number;
}

/**
 * Decodes onwards from each start, for as long as there is room, and cuts the result into blocks in order of
 * their keys. It yields after each instruction.
 */
export function* findBlocks<Decoded extends Instruction>(
  starts: readonly number[],
  rules: BlockRules<Decoded>,
): Generator<void, Block<Decoded>[]> {
  const leaders = new Set(starts);
  const decoded = new Map<number, Decoded>();

  for (const start of leaders) {
    let key: number | undefined = start;
    while (key !== undefined && decoded.size < rules.largestRegion) {
      if (decoded.has(key)) leaders.add(key);
      if (key === start ? decoded.has(key) : leaders.has(key) || rules.isCompiled(key)) break;
      const instruction = rules.decode(key);
      if (instruction === undefined) break;
      if (!rules.isVolatile(key)) decoded.set(key, instruction);
      else if (instruction.next !== undefined) leaders.add(instruction.next);
      key = instruction.next;
      yield;
    }
  }
  for (const { target } of decoded.values()) if (target !== undefined) leaders.add(target);

  const blocks: Decoded[][] = [];
  // A leader that is added on the way is visited too.
  for (const leader of leaders) {
    const block: Decoded[] = [];
    for (let instruction = decoded.get(leader); instruction !== undefined; ) {
      block.push(instruction);
      const next: number | undefined = instruction.next;
      if (next !== undefined && block.length === rules.longestBlock) leaders.add(next);
      instruction = next === undefined || leaders.has(next) ? undefined : decoded.get(next);
    }
    if (block.length > 0) blocks.push(block);
  }
  return blocks.sort((first, second) => (first[0].key >>> 0) - (second[0].key >>> 0));
}
