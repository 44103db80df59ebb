import { describeSeconds, grouped, oneLine, percent } from "../reports/text.ts";
import type { Profile } from "./profile.ts";
import { type Cell, describeStack, profileTables, type Table } from "./tables.ts";

const PERCENT_WIDTH = 6;
/** A longer name pushes its own row out of line, and no other. */
const WIDEST_COLUMN = 48;

export function writeProfileText(profile: Profile): string {
  const { subject, seconds, haltedSeconds, cycles, deepestStack } = profile;
  const lines = [
    `${subject.romName} on the ${subject.machineName}, ${describeSeconds(seconds)}`,
    `Cycles run: ${grouped(cycles)}`,
    `Halted: ${describeSeconds(haltedSeconds)} (${percent(haltedSeconds, seconds)})`,
    `Deepest stack: ${describeStack(profile)}, in ${deepestStack.path.join(" > ") || "no call"}`,
    `Most calls in progress: ${deepestStack.calls}`,
    ...profileTables(profile).flatMap((table) => ["", table.title, ...layOut(table, cycles)]),
  ];
  return `${lines.map(oneLine).join("\n")}\n`;
}

function layOut({ headings, nameColumns, rows }: Table, allCycles: number): string[] {
  const show = (cell: Cell): string =>
    typeof cell === "string"
      ? cell
      : `${grouped(cell.cycles)} ${percent(cell.cycles, allCycles).padStart(PERCENT_WIDTH)}`;
  const texts = [headings, ...rows.map((row) => row.map(show))];
  const widths = headings.map((_, column) =>
    Math.min(
      WIDEST_COLUMN,
      texts.reduce((widest, row) => Math.max(widest, row[column].length), 0),
    ),
  );
  const pad = (text: string, column: number): string =>
    column < nameColumns ? text.padEnd(widths[column]) : text.padStart(widths[column]);
  return texts.map((row) => `  ${row.map(pad).join("   ")}`);
}
