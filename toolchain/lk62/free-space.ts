import { alignUp } from "../as62/sections.ts";
import type { Span } from "./memory-map.ts";

/** The memory that no section has taken yet. A section never straddles two of the spans it began with. */
export class FreeSpace {
  constructor(private spans: readonly Span[]) {}

  /** The lowest address in `within` that has room. */
  find(size: number, alignment: number | undefined, within: Span): number | undefined {
    for (const { start, end } of this.spans) {
      const address = alignUp(Math.max(start, within.start), alignment);
      // A section of labels alone still needs an address that exists.
      if (address + Math.max(size, 1) <= Math.min(end, within.end)) return address;
    }
    return undefined;
  }

  take(address: number, size: number): void {
    if (size === 0) return;
    this.spans = this.spans.flatMap((span) => {
      if (span.end <= address || span.start >= address + size) return span;
      const before = { start: span.start, end: address };
      const after = { start: address + size, end: span.end };
      return [before, after].filter(({ start, end }) => start < end);
    });
  }
}
