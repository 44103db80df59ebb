import { hex } from "../../cores/kit/hex.ts";
import { oneLine } from "../reports/text.ts";
import type { Routine } from "./routines.ts";
import type { FunctionCoverage, LineCoverage, SourceCoverage } from "./sources.ts";
import { sourceShares } from "./totals.ts";

export function writeLcov(sources: readonly SourceCoverage[]): string {
  return sources.flatMap(recordOf).join("\n").concat("\n");
}

function recordOf(source: SourceCoverage): string[] {
  const { lines, functions, branches } = sourceShares([source]);
  // The format has no escapes, and a comma ends a name.
  const nameOf = ({ name }: FunctionCoverage): string => oneLine(name).replaceAll(",", ";");
  return [
    "TN:",
    `SF:${oneLine(source.path)}`,
    ...source.functions.map((each) => `FN:${each.line},${nameOf(each)}`),
    ...source.functions.map((each) => `FNDA:${each.count},${nameOf(each)}`),
    `FNF:${functions.total}`,
    `FNH:${functions.covered}`,
    ...source.lines.flatMap(branchesOf),
    `BRF:${branches.total}`,
    `BRH:${branches.covered}`,
    ...source.lines.map(({ line, count }) => `DA:${line},${count}`),
    `LF:${lines.total}`,
    `LH:${lines.covered}`,
    "end_of_record",
  ];
}

function branchesOf({ line, branches }: LineCoverage): string[] {
  return branches.flatMap(({ taken, notTaken }, block) =>
    [taken, notTaken].map(
      (count, way) => `BRDA:${line},${block},${way},${taken + notTaken > 0 ? count : "-"}`,
    ),
  );
}

/** lcov knows only source files, so for a bare ROM the disassembly stands in as one, to be kept at `path`. */
export function listingAsSource(routines: readonly Routine[], path: string): Required<SourceCoverage> {
  const text: string[] = [];
  const lines: LineCoverage[] = [];
  const functions = new Map<string, FunctionCoverage>();
  for (const { name, instructions } of routines) {
    text.push("", `${oneLine(name)}:`);
    if (!functions.has(name))
      functions.set(name, { name, line: text.length + 1, count: instructions[0].count });
    for (const { address, text: instruction, count, branch } of instructions) {
      text.push(`  ${hex(address, 6)}  ${instruction}`);
      lines.push({ line: text.length, count, branches: branch === undefined ? [] : [branch] });
    }
  }
  return { path, text, found: true, lines, functions: [...functions.values()], readLines: [] };
}
