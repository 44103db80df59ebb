import { hex } from "../../cores/kit/hex.ts";
import type { Symbols } from "../debugger/symbols.ts";
import type { ListedInstruction } from "./listing.ts";

/** Unnamed code is cut where this many cells are not listed, and when it reaches this many instructions. */
const PARTING_GAP = 64;
const LONGEST_UNNAMED = 256;

/** A function, or a stretch of code that has no name. */
export interface Routine {
  readonly name: string;
  readonly instructions: readonly ListedInstruction[];
}

export function splitIntoRoutines(listing: readonly ListedInstruction[], symbols: Symbols): Routine[] {
  const routines: { name: string | undefined; instructions: ListedInstruction[] }[] = [];
  let lastFunction: number | undefined;
  let lastAddress = Number.NEGATIVE_INFINITY;
  for (const instruction of listing) {
    const symbol = symbols.functionAt(instruction.address);
    const isLong = routines.at(-1)?.instructions.length === LONGEST_UNNAMED;
    const isApart = symbol === undefined && (isLong || instruction.address - lastAddress > PARTING_GAP);
    if (isApart || symbol?.value !== lastFunction) routines.push({ name: symbol?.name, instructions: [] });
    routines[routines.length - 1].instructions.push(instruction);
    lastFunction = symbol?.value;
    lastAddress = instruction.address;
  }
  return routines.map(({ name, instructions }) => {
    return { name: name ?? `code_${hex(instructions[0].address, 4)}`, instructions };
  });
}
