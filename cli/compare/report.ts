import { type Pair, SIDE_NAMES, SIDES } from "../../engine/compare/pair.ts";

export interface Report {
  readonly same: boolean;
  readonly lines: readonly string[];
  /** What `--json` prints besides `same`. */
  readonly fields: object;
}

/** Such as "a, b and c". */
export function listed(items: readonly (string | number)[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

export function sideBySide(texts: Pair<string>): string[] {
  return SIDES.map((side) => `  ${SIDE_NAMES[side]}  ${texts[side]}`);
}

export function historyLines(heading: string, histories: Pair<readonly string[]>): string[] {
  return SIDES.flatMap((side) => ["", `${SIDE_NAMES[side]}, ${heading}:`, ...histories[side]]);
}
