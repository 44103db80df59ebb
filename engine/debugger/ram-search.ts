import type { Region } from "../../cores/kit/layout.ts";
import type { Target } from "./target.ts";

export const COMPARISONS = {
  equal: (now: number, other: number): boolean => now === other,
  different: (now: number, other: number): boolean => now !== other,
  greater: (now: number, other: number): boolean => now > other,
  less: (now: number, other: number): boolean => now < other,
};

export type Comparison = keyof typeof COMPARISONS;

export interface Candidate {
  readonly space: string;
  readonly address: number;
  readonly before: number;
  readonly now: number;
}

type Cells = Uint8Array | Uint16Array;

/** Narrows RAM down to the places whose values behave as a wanted one does. Values are little-endian. */
export class RamSearch {
  private readonly areas: { readonly region: Region; readonly alive: Uint8Array; before: Cells }[];
  count = 0;

  /** `width` is in cells. */
  constructor(
    private readonly target: Target,
    readonly width: number,
  ) {
    const regions = target.machine.layout.regions.filter(({ kind }) => kind === "ram");
    this.areas = regions.map((region) => {
      const alive = new Uint8Array(Math.max(0, region.length - width + 1)).fill(1);
      this.count += alive.length;
      return { region, alive, before: this.target.readRegion(region) };
    });
  }

  /** Compares with `value`, or without one with what each place held at the last narrowing. */
  narrow(comparison: Comparison, value?: number): void {
    const holds = COMPARISONS[comparison];
    for (const area of this.areas) {
      const { alive, before } = area;
      const now = this.target.readRegion(area.region);
      for (let offset = 0; offset < alive.length; offset++) {
        if (!alive[offset] || holds(this.valueAt(now, offset), value ?? this.valueAt(before, offset)))
          continue;
        alive[offset] = 0;
        this.count--;
      }
      area.before = now;
    }
  }

  candidates(limit: number): Candidate[] {
    const found: Candidate[] = [];
    for (const { region, alive, before } of this.areas) {
      for (let at = alive.indexOf(1); at >= 0 && found.length < limit; at = alive.indexOf(1, at + 1)) {
        const address = region.start + at;
        const now = this.valueAt(this.target.readMemory(region.space, address, this.width), 0);
        found.push({ space: region.space, address, before: this.valueAt(before, at), now });
      }
    }
    return found;
  }

  private valueAt(cells: Cells, offset: number): number {
    const radix = 1 << this.target.data.cellBits;
    let value = 0;
    for (let index = this.width - 1; index >= 0; index--) value = value * radix + cells[offset + index];
    return value;
  }
}
