import { hex } from "../../cores/kit/hex.ts";
import type { ObjectModule } from "./object-file.ts";

/** What a list shows of one word, or of one area of RAM. */
export interface ListEntry {
  readonly address?: number;
  readonly code?: string;
  /** Such as `(+)` for an inserted PSET. */
  readonly mark?: string;
}

export function lowerHex(value: number, digits: number): string {
  return hex(value, digits).toLowerCase();
}

export function formatListLine(
  number: number,
  { address, code = "", mark = "" }: ListEntry,
  text: string,
): string {
  const place = address === undefined ? "" : lowerHex(address, 4);
  return `${String(number).padStart(5)}: ${place.padEnd(4)} ${code.padEnd(3)} ${mark.padEnd(4)} ${text}`.trimEnd();
}

export function addEntry<Key, Entry>(entries: Map<Key, Entry[]>, key: Key, entry: Entry): void {
  const known = entries.get(key);
  if (known === undefined) entries.set(key, [entry]);
  else known.push(entry);
}

/** The body of the .lst file. Relocatable addresses count from the top of the file. */
export function relocatableList({ sections, labels, lines }: ObjectModule): string[] {
  const entries = new Map<number, ListEntry[]>();
  const relocated = { code: 0, bss: 0 };
  const starts = sections.map(({ kind, origin, size, words }) => {
    const start = origin ?? relocated[kind];
    if (origin === undefined) relocated[kind] += size;
    for (const [offset, { line, code }] of words.entries()) {
      addEntry(entries, line, { address: start + offset, code: lowerHex(code, 3) });
    }
    return start;
  });
  for (const { section, offset, line, size } of labels) {
    if (size !== undefined) addEntry(entries, line, { address: starts[section] + offset, code: "00" });
  }
  return lines.flatMap(({ line, text, expanded, unlisted }, index) => {
    if (unlisted) return [];
    return (entries.get(index) ?? [{}]).map((entry, position) =>
      formatListLine(line, { ...entry, mark: expanded && "+" }, position === 0 ? text : ""),
    );
  });
}
