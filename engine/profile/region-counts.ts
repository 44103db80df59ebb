import type { Inspector } from "../../cores/kit/inspector.ts";
import { type Region, regionAt } from "../../cores/kit/layout.ts";
import type { Machine } from "../../cores/kit/machine.ts";
import { Access, type Step } from "../../cores/kit/step.ts";
import { Column, Detail, type Trace, Trait, traitOf } from "../../cores/kit/trace.ts";
import type { CountedInstruction } from "../coverage/instruction-table.ts";
import { PAGE_MASK } from "../coverage/page-table.ts";
import { physicalSpaces } from "../coverage/regions.ts";

export interface RegionAccesses {
  /** Absent for the addresses that lie in no region. */
  readonly region?: Region;
  /** Instructions that ran there. */
  readonly fetches: number;
  readonly reads: number;
  readonly writes: number;
}

/** Counts accesses, of whatever size, by the region of their physical address. */
export class RegionCounts {
  private readonly regions: readonly Region[];
  private readonly inspector: Inspector;
  private readonly spaces: ReturnType<typeof physicalSpaces>;
  /** By the region's index, and then one more for no region. */
  private readonly reads: Float64Array;
  private readonly writes: Float64Array;
  /** The physical address of each page that the present trace has used. */
  private readonly pages = new Map<number, number>();

  constructor(machine: Machine) {
    this.regions = machine.layout.regions;
    this.inspector = machine.processor.inspect();
    this.spaces = physicalSpaces(machine);
    this.reads = new Float64Array(this.regions.length + 1);
    this.writes = new Float64Array(this.regions.length + 1);
  }

  count(step: Step): void {
    for (let index = 0; index < step.accessCount; index++)
      this.add(step.accessKinds[index], this.inspector.physicalAddress(step.accessAddresses[index]));
  }

  /** Compiled code changes no mapping, so each page is located once. */
  countAll({ rows, details, count }: Trace, firstRow: number): void {
    this.pages.clear();
    for (let base = firstRow * Column.Count; base < count * Column.Count; base += Column.Count) {
      const accesses = traitOf(rows[base + Column.Traits], Trait.AccessCount);
      for (let index = 0; index < accesses; index++) {
        const at = rows[base + Column.Details] + index * Detail.Count;
        this.add(details[at + Detail.Kind], this.locate(details[at + Detail.Address]));
      }
    }
  }

  /** Those that were used. */
  list(instructions: readonly CountedInstruction[]): RegionAccesses[] {
    const fetches = new Float64Array(this.reads.length);
    for (const { physical, count } of instructions)
      fetches[this.indexOf(this.spaces.code, physical)] += count;
    return [...this.regions, undefined]
      .map((region, index) => ({
        region,
        fetches: fetches[index],
        reads: this.reads[index],
        writes: this.writes[index],
      }))
      .filter((each) => each.fetches + each.reads + each.writes > 0);
  }

  private locate(address: number): number | undefined {
    const page = address & ~PAGE_MASK;
    let physical = this.pages.get(page);
    if (physical === undefined) {
      physical = this.inspector.physicalAddress(page >>> 0);
      if (physical === undefined) return undefined;
      this.pages.set(page, physical);
    }
    return physical + (address & PAGE_MASK);
  }

  private add(kind: number, physical: number | undefined): void {
    const counts = (kind & Access.Write) === 0 ? this.reads : this.writes;
    counts[this.indexOf(this.spaces.data, physical)]++;
  }

  private indexOf(space: string, physical: number | undefined): number {
    const region = physical === undefined ? undefined : regionAt(this.regions, space, physical);
    return region === undefined ? this.regions.length : this.regions.indexOf(region);
  }
}
