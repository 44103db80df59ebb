import type { Inspector } from "../../cores/kit/inspector.ts";
import { type Region, regionAt } from "../../cores/kit/layout.ts";
import type { Machine } from "../../cores/kit/machine.ts";
import { Access, type Step } from "../../cores/kit/step.ts";
import type { CountedInstruction } from "../coverage/instruction-table.ts";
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

  constructor(machine: Machine) {
    this.regions = machine.layout.regions;
    this.inspector = machine.processor.inspect();
    this.spaces = physicalSpaces(machine);
    this.reads = new Float64Array(this.regions.length + 1);
    this.writes = new Float64Array(this.regions.length + 1);
  }

  count(step: Step): void {
    for (let index = 0; index < step.accessCount; index++) {
      const counts = (step.accessKinds[index] & Access.Write) === 0 ? this.reads : this.writes;
      counts[this.indexOf(this.spaces.data, this.inspector.physicalAddress(step.accessAddresses[index]))]++;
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

  private indexOf(space: string, physical: number | undefined): number {
    const region = physical === undefined ? undefined : regionAt(this.regions, space, physical);
    return region === undefined ? this.regions.length : this.regions.indexOf(region);
  }
}
