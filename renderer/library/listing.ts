import type { LibraryEntry } from "./library-file.ts";

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
const DAY_MS = 24 * HOUR_MS;
const UNITS = [
  ["year", 365 * DAY_MS],
  ["month", 30 * DAY_MS],
  ["day", DAY_MS],
  ["hour", HOUR_MS],
  ["minute", MINUTE_MS],
] as const;

function fold(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

/** Every word of the query must be somewhere in the texts, whatever its case and accents. */
export function matches(query: string, texts: readonly string[]): boolean {
  const all = fold(texts.join(" "));
  return fold(query)
    .split(/\s+/)
    .every((word) => all.includes(word));
}

/** The last played first, then the rest by title. */
export function inShelfOrder(entries: readonly LibraryEntry[]): LibraryEntry[] {
  return entries.toSorted(
    (first, second) =>
      (second.lastPlayed ?? 0) - (first.lastPlayed ?? 0) ||
      first.title.localeCompare(second.title, undefined, { numeric: true }),
  );
}

export function describeLastPlayed(time: number | undefined, now: number): string {
  if (time === undefined) return "Not played yet";
  const [unit, length] = UNITS.find(([, span]) => now - time >= span) ?? [];
  if (unit === undefined || length === undefined) return "Played just now";
  return `Played ${new Intl.RelativeTimeFormat("en").format(-Math.floor((now - time) / length), unit)}`;
}
