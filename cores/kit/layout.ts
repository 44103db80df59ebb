/** A stretch of an address space with one purpose. Addresses are physical. */
export interface Region {
  readonly name: string;
  readonly space: string;
  readonly start: number;
  /** In cells. */
  readonly length: number;
  /** `program` is RAM that the program was loaded into; it lies inside a `ram` region, and comes before it. */
  readonly kind: "rom" | "program" | "ram" | "video" | "io";
  /** Where its repeats end, if the address is not fully decoded. */
  readonly repeatsUntil?: number;
}

export interface InterruptDescription {
  /** In lower case, with no spaces. */
  readonly name: string;
  /** As the CPU's inspector numbers it. */
  readonly vector: number;
}

/** What a debugger needs to know of a machine. It is plain data. */
export interface Layout {
  readonly regions: readonly Region[];
  readonly interrupts: readonly InterruptDescription[];
}

/** The first region that holds a physical address, in itself or in a repeat. */
export function regionAt(regions: readonly Region[], space: string, address: number): Region | undefined {
  for (const region of regions) {
    const end = region.repeatsUntil ?? region.start + region.length;
    if (address >= region.start && address < end && region.space === space) return region;
  }
  return undefined;
}

export function offsetIn(region: Region, address: number): number {
  return (address - region.start) % region.length;
}
