/** Matches the ways out of a `switch` head with its arms. */
import type { Arm } from "./arms.ts";
import type { Constants } from "./constants.ts";
import type { Dispatch, JumpTable } from "./jump-tables.ts";

/** What the code of one `switch` line holds. */
export interface Head {
  readonly tables: JumpTable[];
  readonly branches: Dispatch[];
}

/** With no arm, it leaves a `switch` that has no default. */
export type Way = Dispatch & { readonly arm: Arm | undefined };

type LineAt = (address: number) => number | undefined;

/** Undefined if a label has no known value, or the labels fit a table in no way or in several. */
export function waysOf(
  { tables, branches }: Head,
  arms: readonly Arm[],
  constants: Constants,
  lineAt: LineAt,
): Way[] | undefined {
  const armOfValue = new Map<number, Arm>();
  // GCC leaves out a label that shares the default's arm.
  for (const arm of arms.filter(({ isDefault }) => !isDefault)) {
    for (const expression of arm.cases) {
      const value = constants.evaluate(expression);
      if (value === undefined) return undefined;
      armOfValue.set(value, arm);
    }
  }
  const defaultArm = arms.find(({ isDefault }) => isDefault);
  const others = branches.filter(({ target }) => tables.some(({ otherwise }) => otherwise === target));
  const ways = others.map((branch): Way => ({ ...branch, arm: defaultArm }));
  for (const table of tables) {
    const first = firstValueOf(table, armOfValue, lineAt);
    if (first === undefined) return undefined;
    for (const [index, entry] of table.entries.entries())
      ways.push({ ...entry, arm: armOfValue.get(first + index) ?? defaultArm });
  }
  return ways;
}

/**
 * A table runs from a label, or from 0, to a label, and the values with none lead to the default. Where that allows
 * several starts, the right one has the most entries lead to the line that their label stands before.
 */
function firstValueOf(
  { entries, otherwise }: JumpTable,
  armOfValue: ReadonlyMap<number, Arm>,
  lineAt: LineAt,
): number | undefined {
  const fits = (first: number): boolean =>
    armOfValue.has(first + entries.length - 1) &&
    entries.every(({ target }, index) => target === otherwise || armOfValue.has(first + index));
  const lines = entries.map(({ target }) => lineAt(target) ?? 0);
  const scoreOf = (first: number): number =>
    lines.filter((line, index) => line === armOfValue.get(first + index)?.line).length;
  const starts = [...new Set([0, ...armOfValue.keys()])].filter(fits);
  const [best, next] = starts
    .map((first) => ({ first, score: scoreOf(first) }))
    .sort((a, b) => b.score - a.score);
  return best?.score === next?.score ? undefined : best.first;
}
