/** What the user names in both programs. Each looks a symbol up for itself, so a rebuild may move it. */
import { InputError } from "../../cores/kit/input-error.ts";
import type { Target } from "../debugger/target.ts";
import type { MemoryRange } from "../dump.ts";
import { findCells } from "../program-access.ts";
import type { Pair } from "./pair.ts";

const CELLS = /^([^+]+)(?:\+\s*(0x[0-9a-f]+|\d+)\s*)?$/i;

/** `OLD,NEW`, or one name for both. */
export function splitNames(text: string): Pair<string> {
  const names = text.split(",").map((name) => name.trim());
  if (names.length > 2 || names.includes(""))
    throw new InputError(`Cannot understand "${text}".`, "Give one name for both programs, or OLD,NEW.");
  return [names[0], names[1] ?? names[0]];
}

/** `[SPACE:]START[+LENGTH]`. START may be a symbol, whose own size is then the default length. */
export function findNamedCells({ machine, symbols }: Target, text: string): MemoryRange {
  const [, start, length] = CELLS.exec(text) ?? [];
  if (start === undefined || Number(length) === 0) {
    throw new InputError(
      `"${text}" is not a stretch of memory.`,
      "Give SPACE:START+LENGTH or a variable, such as memory:0x1500+16 or score.",
    );
  }
  const size = symbols.find(start.replace(/^\w+:/, "").trim())?.size || 1;
  return findCells(machine, symbols, start, length === undefined ? size : Number(length));
}

export function checkSameSize(text: string, [old, current]: Pair<number>, unit: string): void {
  if (old !== current) {
    throw new InputError(
      `${text} has ${old} ${unit} in OLD and ${current} in NEW.`,
      "Name places of one size; +LENGTH sets that of memory.",
    );
  }
}
