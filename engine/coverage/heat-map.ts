import { offsetIn, type Region, regionAt } from "../../cores/kit/layout.ts";
import type { Machine } from "../../cores/kit/machine.ts";
import type { Coverage } from "./coverage.ts";
import type { ListedInstruction } from "./listing.ts";
import { physicalSpaces } from "./regions.ts";

const MAX_ROM_TILES = 4096;
const MAX_RAM_TILES = 1024;
const USES = ["executed", "read", "written"] as const;

export type Use = (typeof USES)[number];

/** A region cut into equal tiles, in address order. */
export interface HeatMap {
  readonly region: Region;
  /** A power of two. */
  readonly tileCells: number;
  /** For each tile, the highest count of any of its cells. */
  readonly tiles: Readonly<Record<Use, Float64Array>>;
  /** For each tile, 1 if it holds listed code that did not run. */
  readonly unrun: Uint8Array;
  /** For each tile, the code-space address of its first listed instruction, or -1. */
  readonly firstInstruction: Float64Array;
  /** How many of the region's cells were put to each use. */
  readonly cells: Readonly<Record<Use, number>>;
}

class MapBuilder {
  readonly map: HeatMap & { cells: Record<Use, number> };
  /** A bit for each use of each cell, because one cell may be reached at several addresses. */
  private readonly uses: Uint8Array;

  constructor(region: Region) {
    const maxTiles = holdsProgram(region) ? MAX_ROM_TILES : MAX_RAM_TILES;
    const tileCells = 2 ** Math.max(0, Math.ceil(Math.log2(region.length / maxTiles)));
    const count = Math.ceil(region.length / tileCells);
    const counts = (): Float64Array => new Float64Array(count);
    this.uses = new Uint8Array(region.length);
    this.map = {
      region,
      tileCells,
      tiles: { executed: counts(), read: counts(), written: counts() },
      unrun: new Uint8Array(count),
      firstInstruction: counts().fill(-1),
      cells: { executed: 0, read: 0, written: 0 },
    };
  }

  tileAt(physical: number): number {
    return Math.floor(offsetIn(this.map.region, physical) / this.map.tileCells);
  }

  add(use: Use, physical: number, count: number): void {
    const { region, tiles, cells } = this.map;
    const [offset, tile, bit] = [offsetIn(region, physical), this.tileAt(physical), 1 << USES.indexOf(use)];
    tiles[use][tile] = Math.max(tiles[use][tile], count);
    if ((this.uses[offset] & bit) === 0) cells[use]++;
    this.uses[offset] |= bit;
  }
}

function holdsProgram({ kind }: Region): boolean {
  return kind === "rom" || kind === "program";
}

/** The ROMs first, from the largest, and then the RAM that was used. */
export function drawHeatMaps(
  machine: Machine,
  coverage: Coverage,
  listing: readonly ListedInstruction[],
): HeatMap[] {
  const { regions } = machine.layout;
  const spaces = physicalSpaces(machine);
  const roms = regions.filter(holdsProgram).sort((a, b) => b.length - a.length);
  const builders = new Map(roms.map((region) => [region, new MapBuilder(region)]));
  const builderAt = (space: string, physical: number): MapBuilder | undefined => {
    const region = regionAt(regions, space, physical);
    if (region === undefined || region.kind === "io") return undefined;
    if (!builders.has(region)) builders.set(region, new MapBuilder(region));
    return builders.get(region);
  };
  const add = (use: Use, space: string, start: number, length: number, count: number): void => {
    for (let cell = start; count > 0 && cell < start + length; cell++)
      builderAt(space, cell)?.add(use, cell, count);
  };

  for (const { physical, length, count } of coverage.instructions)
    add("executed", spaces.code, physical, length, count);
  for (const { physical, length, reads, writes } of coverage.accesses) {
    add("read", spaces.data, physical, length, reads);
    add("written", spaces.data, physical, length, writes);
  }
  const inspector = machine.processor.inspect();
  const physicals = new Map(coverage.instructions.map(({ address, physical }) => [address, physical]));
  for (const { address, length, count } of listing) {
    const physical = physicals.get(address) ?? inspector.physicalAddress(address) ?? address;
    const builder = builderAt(spaces.code, physical);
    if (builder === undefined) continue;
    for (let cell = physical; cell < physical + length; cell++) {
      const tile = builder.tileAt(cell);
      if (count === 0) builder.map.unrun[tile] = 1;
      if (builder.map.firstInstruction[tile] < 0) builder.map.firstInstruction[tile] = address;
    }
  }
  return [...builders.values()].map(({ map }) => map);
}
