/** Finds where a memory has changed. This reads all of a PDA's RAM, so it goes by whole words. */

const WORD_BYTES = Int32Array.BYTES_PER_ELEMENT;
export const PAGE_BYTES = 256;
const PAGE_WORDS = PAGE_BYTES / WORD_BYTES;

/** The numbers of the pages in which two memories of one length differ. The last page may be short. */
export function changedPages(bytes: Uint8Array, base: Uint8Array): number[] {
  const pages: number[] = [];
  const whole = Math.min(wholePages(bytes), wholePages(base));
  if (whole > 0) findChanged(wordsOf(bytes, whole), wordsOf(base, whole), pages);
  for (let start = whole * PAGE_BYTES; start < bytes.length; start += PAGE_BYTES) {
    const end = Math.min(bytes.length, start + PAGE_BYTES);
    let index = start;
    while (index < end && bytes[index] === base[index]) index++;
    if (index < end) pages.push(start / PAGE_BYTES);
  }
  return pages;
}

/** The numbers of the pages that are not all zero. */
export function usedPages(bytes: Uint8Array): number[] {
  const pages: number[] = [];
  const whole = wholePages(bytes);
  if (whole > 0) findUsed(wordsOf(bytes, whole), pages);
  for (let page = whole; page * PAGE_BYTES < bytes.length; page++) {
    if (pageOf(bytes, page).some((byte) => byte !== 0)) pages.push(page);
  }
  return pages;
}

export function pageOf(bytes: Uint8Array, page: number): Uint8Array {
  return bytes.subarray(page * PAGE_BYTES, (page + 1) * PAGE_BYTES);
}

export interface Run {
  readonly start: number;
  end: number;
}

/** The byte ranges that ascending pages cover, with neighbours joined. */
export function runsOf(pages: readonly number[], length: number): Run[] {
  const runs: Run[] = [];
  for (const page of pages) addRun(runs, page * PAGE_BYTES, Math.min(length, (page + 1) * PAGE_BYTES));
  return runs;
}

export function addRun(runs: Run[], start: number, end: number): void {
  const last = runs.at(-1);
  if (last?.end === start) last.end = end;
  else runs.push({ start, end });
}

/** How many pages can be read as words. */
function wholePages(bytes: Uint8Array): number {
  return bytes.byteOffset % WORD_BYTES === 0 ? Math.floor(bytes.length / PAGE_BYTES) : 0;
}

function wordsOf(bytes: Uint8Array, pages: number): Int32Array {
  return new Int32Array(bytes.buffer, bytes.byteOffset, pages * PAGE_WORDS);
}

function findChanged(words: Int32Array, base: Int32Array, pages: number[]): void {
  for (let start = 0; start < words.length; start += PAGE_WORDS) {
    let bits = 0;
    for (let at = start; at < start + PAGE_WORDS; at += 4) {
      bits |= (words[at] ^ base[at]) | (words[at + 1] ^ base[at + 1]);
      bits |= (words[at + 2] ^ base[at + 2]) | (words[at + 3] ^ base[at + 3]);
    }
    if (bits !== 0) pages.push(start / PAGE_WORDS);
  }
}

function findUsed(words: Int32Array, pages: number[]): void {
  for (let start = 0; start < words.length; start += PAGE_WORDS) {
    let bits = 0;
    for (let at = start; at < start + PAGE_WORDS; at += 4)
      bits |= words[at] | words[at + 1] | words[at + 2] | words[at + 3];
    if (bits !== 0) pages.push(start / PAGE_WORDS);
  }
}
