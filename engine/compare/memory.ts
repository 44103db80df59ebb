import { hex, hexOfWidth } from "../../cores/kit/hex.ts";
import { Access, accessLength, type Step } from "../../cores/kit/step.ts";
import type { MemoryRange } from "../dump.ts";
import { type Channel, type Difference, earliest, heldValues, type Subject } from "./channel.ts";
import { Matcher } from "./matcher.ts";
import { both, type Pair, SIDES, type Side } from "./pair.ts";
import { checkSameSize, findNamedCells, splitNames } from "./places.ts";

/**
 * The values that each cell of a range takes. A write by the CPU is seen as it happens, and any other
 * change, such as an EEPROM's, at the end of the slice.
 */
export class MemoryChannel implements Channel {
  private readonly ranges: Pair<MemoryRange>;
  private readonly seen: Pair<Uint16Array>;
  /** By offset, for the cells in which one side is ahead. */
  private readonly matchers = new Map<number, Matcher<number>>();

  constructor(
    private readonly subjects: Pair<Subject>,
    private readonly name: string,
    private readonly slack: number,
  ) {
    this.ranges = both(splitNames(name), (text, side) => findNamedCells(subjects[side].target, text));
    const lengths = both(this.ranges, ({ length }) => length);
    checkSameSize(name, lengths, "cells");
    const { space, start, length } = this.ranges[0];
    const cells = new Uint16Array(length).map((_, offset) => space.peek(start + offset));
    this.seen = [cells, cells.slice()];
    this.look(1, 0, length, 0);
    for (const side of SIDES)
      subjects[side].emulator.watch({ afterStep: (step) => this.followWrites(side, step) });
  }

  settle(now: number, final: boolean): void {
    for (const side of SIDES) this.look(side, 0, this.ranges[side].length, now);
    for (const [offset, matcher] of this.matchers) {
      matcher.settle(now, final);
      if (!matcher.waiting) this.matchers.delete(offset);
    }
  }

  difference(): Difference | undefined {
    const first = earliest(
      [...this.matchers].map(([offset, { mismatch }]) => mismatch && { ...mismatch, offset }),
    );
    if (first === undefined) return undefined;
    const found = both(heldValues(first), (value, side) => {
      const { target } = this.subjects[side];
      const { space, start } = this.ranges[side];
      const address = start + first.offset;
      const symbol = space === target.data ? target.symbols.describeData(address) : undefined;
      const place = `${space.name}:0x${hex(address, 1)}${symbol === undefined ? "" : ` (${symbol})`}`;
      return `${place} holds 0x${hexOfWidth(value, space.cellBits)}`;
    });
    return { kind: "memory", ticks: first.ticks, late: first.late, what: `memory (${this.name})`, found };
  }

  private followWrites(side: Side, step: Step): boolean {
    const { target, origin } = this.subjects[side];
    const { space, start } = this.ranges[side];
    for (let index = 0; index < step.accessCount; index++) {
      const kind = step.accessKinds[index];
      if ((kind & Access.Write) === 0) continue;
      const written = step.accessAddresses[index];
      const address = space === target.data ? written : target.inspector.physicalAddress(written);
      if (address === undefined) continue;
      const offset = address - start;
      this.look(side, offset, offset + accessLength(kind, step.accessValues[index]), step.tick - origin);
    }
    return false;
  }

  private look(side: Side, from: number, to: number, tick: number): void {
    const { space, start, length } = this.ranges[side];
    const seen = this.seen[side];
    for (let offset = Math.max(from, 0); offset < Math.min(to, length); offset++) {
      const value = space.peek(start + offset);
      if (value === seen[offset]) continue;
      const matcher = this.matchers.get(offset) ?? new Matcher(seen[offset], this.slack);
      this.matchers.set(offset, matcher);
      matcher.report(side, tick, value);
      seen[offset] = value;
    }
  }
}
