import { distance } from "fastest-levenshtein";

const WORDS_LISTED = 24;

/** The known word that `typed` is probably a misspelling of. */
export function nearestWord(typed: string, known: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let least = Math.max(2, Math.floor(typed.length / 2)) + 1;
  for (const word of known) {
    const edits = distance(typed.toLowerCase(), word.toLowerCase());
    if (edits < least && edits < word.length) [nearest, least] = [word, edits];
  }
  return nearest;
}

/** A sentence that suggests the nearest word, or else lists a few. */
export function suggestWord(typed: string, known: readonly string[]): string {
  const nearest = nearestWord(typed, known);
  if (nearest !== undefined) return `Did you mean "${nearest}"?`;
  if (known.length === 0) return "There are none.";
  return `Try one of: ${known.slice(0, WORDS_LISTED).join(", ")}.`;
}
