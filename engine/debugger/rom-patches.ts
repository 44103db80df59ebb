import type { AddressSpace } from "../../cores/kit/machine.ts";
import type { Target } from "./target.ts";

interface Patch {
  readonly space: AddressSpace;
  /** Physical. */
  readonly address: number;
  readonly before: number;
  readonly after: number;
}

/** The user's changes to ROM. No state holds them, so going back in time must take them out by itself. */
export class RomPatches {
  private readonly patches: Patch[] = [];

  constructor(private readonly target: Target) {}

  get count(): number {
    return this.patches.length;
  }

  write(space: AddressSpace, address: number, value: number): void {
    const found = this.target.locate(space.name, address);
    if (found?.region.kind === "rom") {
      const physical = this.target.space(found.region.space);
      const before = physical.peek(found.address);
      this.patches.push({ space: physical, address: found.address, before, after: value });
    }
    space.poke(address, value);
  }

  /** Keeps the first `count`. They are written again, since loading a state may refill a cartridge. */
  revertTo(count: number, loadState: () => void): void {
    for (const { space, address, before } of this.patches.toReversed()) space.poke(address, before);
    loadState();
    this.patches.length = count;
    for (const { space, address, after } of this.patches) space.poke(address, after);
  }
}
