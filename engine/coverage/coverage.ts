import { InputError } from "../../cores/kit/input-error.ts";
import { AccessTable, type CountedAccesses, Direction } from "./access-table.ts";
import type { CountedInstruction } from "./instruction-table.ts";

export interface CountedOpcode {
  readonly name: string;
  readonly count: number;
}

/** What one or more runs of a ROM did, by address. It is plain data, and needs no debug data. */
export interface Coverage {
  readonly machine: string;
  readonly romSha1: string;
  readonly runs: number;
  /** Emulated. */
  readonly seconds: number;
  /** Whether the program used more addresses than can be counted. */
  readonly incomplete: boolean;
  /** Every form of instruction that the CPU has, run or not. */
  readonly opcodes: readonly CountedOpcode[];
  /** In address order, like `accesses`. */
  readonly instructions: readonly CountedInstruction[];
  readonly accesses: readonly CountedAccesses[];
}

export type CoverageOrigin = Pick<Coverage, "machine" | "romSha1">;

/** `name` is that of the file that held the coverage, and `romName` that of the ROM. */
export function checkOrigin(
  name: string,
  found: CoverageOrigin,
  romName: string,
  wanted: CoverageOrigin,
): void {
  if (found.romSha1 !== wanted.romSha1) {
    throw new InputError(
      `${name} is the coverage of another ROM than ${romName}, or of another build of it.`,
      "Addresses differ between builds: run this one again, or merge lcov files with lcov -a.",
    );
  }
  if (found.machine !== wanted.machine) {
    throw new InputError(
      `${name} was measured on the ${found.machine}, not on the ${wanted.machine}.`,
      "Choose that machine with --machine.",
    );
  }
}

/** Adds up two coverages of the same origin. */
export function mergeCoverage(first: Coverage, second: Coverage): Coverage {
  const accesses = mergeAccesses([...first.accesses, ...second.accesses]);
  const opcodes = new Map<string, number>();
  for (const { name, count } of [...first.opcodes, ...second.opcodes])
    opcodes.set(name, count + (opcodes.get(name) ?? 0));
  return {
    machine: first.machine,
    romSha1: first.romSha1,
    runs: first.runs + second.runs,
    seconds: first.seconds + second.seconds,
    incomplete: first.incomplete || second.incomplete || accesses.overflowed,
    opcodes: [...opcodes].map(([name, count]) => ({ name, count })),
    instructions: mergeInstructions([...first.instructions, ...second.instructions]),
    accesses: accesses.list(),
  };
}

function mergeInstructions(all: readonly CountedInstruction[]): CountedInstruction[] {
  const merged = new Map<number, CountedInstruction>();
  for (const later of all) {
    const earlier = merged.get(later.address);
    merged.set(later.address, earlier === undefined ? later : addInstruction(earlier, later));
  }
  return [...merged.values()].sort((a, b) => a.address - b.address);
}

function addInstruction(a: CountedInstruction, b: CountedInstruction): CountedInstruction {
  const sum = { ...a, count: a.count + b.count, cycles: a.cycles + b.cycles };
  if (a.taken === undefined && b.taken === undefined) return sum;
  return { ...sum, taken: (a.taken ?? 0) + (b.taken ?? 0), notTaken: (a.notTaken ?? 0) + (b.notTaken ?? 0) };
}

function mergeAccesses(all: readonly CountedAccesses[]): AccessTable {
  let present: CountedAccesses;
  const table = new AccessTable(() => present.physical);
  for (present of all) {
    table.count(present.address, present.length, Direction.Read, present.reads);
    table.count(present.address, present.length, Direction.Write, present.writes);
  }
  return table;
}
