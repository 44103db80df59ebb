import { type Dispatcher, MOST_REGIONS } from "./dispatcher.ts";
import { NO_ENTRY, REGION_SHIFT } from "./entry-table.ts";
import type { IntegerFunction } from "./wasm/module.ts";

/** With the number of regions, this bounds the cache at a few tens of MiB of machine code. */
const MOST_INSTRUCTIONS = 100_000;

export interface Region {
  readonly number: number;
  /** The keys of its blocks, by place. */
  readonly starts: readonly number[];
  /** In instructions. */
  readonly size: number;
  /** Whether memory still holds what was translated. */
  readonly isCurrent: () => boolean;
}

/** The regions of one machine. Only those that have been checked against memory are in the entry table. */
export class CodeCache {
  /** By number, oldest first. */
  private readonly regions = new Map<number, Region>();
  private readonly entries = new Map<number, number>();
  private readonly checked = new Set<Region>();
  private size = 0;

  constructor(private readonly dispatcher: Dispatcher) {}

  has(key: number): boolean {
    return this.entries.has(key);
  }

  regionOf(entry: number): Region | undefined {
    return this.regions.get(entry >>> REGION_SHIFT);
  }

  /** Drops the oldest regions until one of this size fits, and returns a number for it. */
  makeRoom(size: number): number {
    for (const region of this.regions.values()) {
      if (this.regions.size < MOST_REGIONS && this.size + size <= MOST_INSTRUCTIONS) break;
      this.remove(region);
    }
    let number = 1;
    while (this.regions.has(number)) number++;
    return number;
  }

  /** It takes over any starts that it shares with older regions. */
  add(region: Region, run: IntegerFunction): void {
    this.regions.set(region.number, region);
    this.size += region.size;
    this.dispatcher.regions.set(region.number, run);
    for (const [place, key] of region.starts.entries()) {
      this.dispatcher.entries.remove(key);
      this.entries.set(key, (region.number << REGION_SHIFT) | place);
    }
  }

  remove(region: Region): void {
    if (this.regions.get(region.number) !== region) return;
    for (const key of region.starts) {
      if (this.regionOf(this.entries.get(key) ?? NO_ENTRY) !== region) continue;
      this.entries.delete(key);
      this.dispatcher.entries.remove(key);
    }
    this.regions.delete(region.number);
    this.checked.delete(region);
    this.size -= region.size;
    this.dispatcher.regions.set(region.number, null);
  }

  clear(): void {
    for (const region of this.regions.values()) this.remove(region);
  }

  /** For a key that the entry table lacks: puts it there, if a region that is still current starts at it. */
  activate(key: number): number {
    const entry = this.entries.get(key) ?? NO_ENTRY;
    const region = this.regionOf(entry);
    if (region === undefined) return NO_ENTRY;
    if (!this.checked.has(region)) {
      if (!region.isCurrent()) {
        this.remove(region);
        return NO_ENTRY;
      }
      this.checked.add(region);
      for (const start of region.starts) this.publish(start, region);
    }
    this.dispatcher.entries.set(key, entry);
    return entry;
  }

  /** Each region is checked again before it next runs. */
  doubtAll(): void {
    if (this.checked.size === 0) return;
    for (const { starts } of this.checked) for (const key of starts) this.dispatcher.entries.remove(key);
    this.checked.clear();
  }

  private publish(key: number, region: Region): void {
    const entry = this.entries.get(key) ?? NO_ENTRY;
    if (entry >>> REGION_SHIFT === region.number) this.dispatcher.entries.set(key, entry);
  }
}
