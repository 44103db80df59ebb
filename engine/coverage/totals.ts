import type { BranchCounts, ListedInstruction } from "./listing.ts";
import type { SourceCoverage } from "./sources.ts";

export interface Share {
  readonly covered: number;
  readonly total: number;
}

export function shareOf(items: readonly { readonly count: number }[]): Share {
  return { covered: items.filter(({ count }) => count > 0).length, total: items.length };
}

/** Each branch has two ways to go. */
function branchShare(branches: readonly BranchCounts[]): Share {
  return shareOf(branches.flatMap(({ taken, notTaken }) => [{ count: taken }, { count: notTaken }]));
}

export function listingShares(
  listing: readonly ListedInstruction[],
): Record<"instructions" | "branches", Share> {
  return {
    instructions: shareOf(listing),
    branches: branchShare(listing.flatMap(({ branch }) => branch ?? [])),
  };
}

export function sourceShares(
  sources: readonly SourceCoverage[],
): Record<"lines" | "functions" | "branches", Share> {
  const lines = sources.flatMap((source) => source.lines);
  return {
    lines: shareOf(lines),
    functions: shareOf(sources.flatMap(({ functions }) => functions)),
    branches: branchShare(lines.flatMap(({ branches }) => branches)),
  };
}
