/**
 * In a jump table, even at -O0, GCC drops an arm that only jumps, or gives several of them one piece of code and
 * one line. Each still has its own entries in the table, so the reads of those tell how often it ran.
 */
import type { Symbols } from "../../debugger/symbols.ts";
import { C_FILE } from "../c-text.ts";
import type { ListedInstruction } from "../listing.ts";
import { SwitchReader } from "./arms.ts";
import { Constants } from "./constants.ts";
import { branchOf, findJumpTables, type TableMemory } from "./jump-tables.ts";
import { type Head, type Way, waysOf } from "./ways.ts";

export class SwitchCounter {
  /** By file, and then by line. */
  private readonly heads = new Map<string, Map<number, Head>>();

  constructor(
    listing: readonly ListedInstruction[],
    private readonly symbols: Symbols,
    memory: TableMemory,
  ) {
    for (const table of findJumpTables(listing, memory)) {
      const place = symbols.lineAt(table.address);
      if (place === undefined) continue;
      const lines = this.heads.get(place.file) ?? new Map<number, Head>();
      const head = lines.get(place.line) ?? { tables: [], branches: [] };
      this.heads.set(place.file, lines.set(place.line, head));
      head.tables.push(table);
    }
    for (const instruction of this.heads.size === 0 ? [] : listing) {
      const branch = branchOf(instruction);
      const place = branch && symbols.lineAt(instruction.address);
      if (branch && place) this.heads.get(place.file)?.get(place.line)?.branches.push(branch);
    }
  }

  /** The true counts of the lines of such arms. `countOf` gives what a line's own code says. */
  recount(file: string, text: readonly string[], countOf: (line: number) => number): Map<number, number> {
    const counts = new Map<number, number>();
    const heads = this.heads.get(file);
    if (heads === undefined || !C_FILE.test(file)) return counts;
    const reader = new SwitchReader(text);
    const constants = new Constants(this.symbols.info.enumerators ?? [], text);
    const lineAt = (address: number): number | undefined => this.symbols.lineAt(address)?.line;
    for (const [line, head] of heads) {
      const arms = reader.armsAt(line);
      const ways = waysOf(head, arms, constants, lineAt);
      if (ways === undefined) continue;
      for (const arm of arms.filter(({ onlyJumps }) => onlyJumps)) {
        const { line: jumpLine, labelLines } = arm;
        const landed = total(ways.filter(({ target }) => lineAt(target) === jumpLine));
        const fallenInto = Math.max(0, countOf(jumpLine) - landed);
        const count = fallenInto + total(ways.filter((way) => way.arm === arm));
        for (const each of [...labelLines, jumpLine])
          counts.set(each, Math.max(count, counts.get(each) ?? 0));
      }
    }
    return counts;
  }
}

function total(ways: readonly Way[]): number {
  return ways.reduce((sum, { count }) => sum + count, 0);
}
