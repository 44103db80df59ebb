/** Control characters but tab, line and paragraph breaks, the marks that reorder text, and what XML forbids. */
const UNSAFE_CHARACTERS = /[^\P{Cc}\t]|[\u2028-\u202e\u2066-\u2069\ufffe\uffff]|\p{Cs}/gu;

/** Untrusted text, fit for one line of a report. */
export function oneLine(text: string): string {
  return text.replace(UNSAFE_CHARACTERS, "\ufffd");
}

/** With commas between thousands. `toLocaleString` is many times slower, and its first call takes 30 ms. */
export function grouped(count: number): string {
  return `${Math.round(count)}`.replace(/\B(?=(\d{3})+$)/g, ",");
}

/** Such as "1 move" or "3 moves". */
export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Never 0% of something, or 100% of less than all. */
export function percent(part: number, whole: number): string {
  if (part === 0 || whole === 0) return "0%";
  if (part === whole) return "100%";
  const value = (100 * part) / whole;
  return value < 0.05 ? "<0.1%" : `${Math.min(value, 99.9).toFixed(1)}%`;
}

export function describeSeconds(seconds: number): string {
  return `${Number(seconds.toPrecision(4))} s`;
}

/** In hexadecimal too, where that reads differently: `26 (0x1A)`, `-2 (0xFFFFFFFE)`. */
export function describeValue(value: number): string {
  const word = value < 0 && value === (value | 0) ? value >>> 0 : value;
  return Number.isInteger(word) && word >= 10
    ? `${value} (0x${word.toString(16).toUpperCase()})`
    : `${value}`;
}
