/** Ways to spoil a state or a replay, from the outside of its file inwards. */
import { FieldVisitor, type Snapshot, viewState } from "../../cores/kit/snapshot.ts";
import type { Cells } from "../../cores/kit/state.ts";
import type { Emulator } from "../../engine/emulator.ts";
import { pick, type Random } from "../../engine/seeded-random.ts";
import { packFields } from "../../engine/states/fields.ts";
import { type Part, packPart, unpackPart } from "../../engine/states/parts.ts";

const ODD_VALUES = [
  null,
  -1,
  0,
  0.5,
  1e308,
  2 ** 32,
  2 ** 52 - 1,
  true,
  "",
  "__proto__",
  "x".repeat(300),
  [],
  {},
];

export function mutateBytes(original: Uint8Array, random: Random): Uint8Array {
  const bytes = original.slice();
  // The structure lies near the start of a large file.
  const place = (): number => random(Math.min(bytes.length, pick([64, 8192, bytes.length], random)));
  const way = random(8);
  if (way === 0) return bytes.subarray(0, place());
  if (way === 1) return bytes.copyWithin(place(), place());
  for (let count = 1 + random(4); count > 0; count--) bytes[place()] = pick([0, 0xff, random(256)], random);
  return bytes;
}

export function mutatePart(part: Part, random: Random): Part {
  const way = random(6);
  if (way === 0) return { ...part, size: pick([0, part.size + 1, 2 ** 26, 2 ** 40], random) };
  if (way === 1) return { ...part, packed: mutateBytes(part.packed, random) };
  return packPart(mutateBytes(unpackPart("The part", part), random));
}

/** Replaces or drops one value, at any depth. */
export function mutateJson(value: unknown, random: Random): unknown {
  const keys = typeof value === "object" && value !== null ? Object.keys(value) : [];
  if (keys.length === 0 || random(8) === 0) return pick([undefined, random(300), ...ODD_VALUES], random);
  const copy = structuredClone(value) as Record<string, unknown>;
  const key = pick(keys, random);
  copy[key] = mutateJson(copy[key], random);
  return copy;
}

/** Gives some fields values that their declarations allow, but that no run would have led to. */
class Scrambler extends FieldVisitor {
  constructor(
    private readonly fields: Snapshot,
    private readonly random: Random,
    private readonly oneIn: number,
  ) {
    super();
  }

  protected visitNumber(path: string, max: number, value: number): number {
    const { random } = this;
    const choices = [0, 1, max, max - 1, random(max + 1), random(256), value + 1, value + random(100_000)];
    if (random(this.oneIn) === 0) this.fields.set(path, Math.max(0, Math.min(max, pick(choices, random))));
    return value;
  }

  protected visitCells(path: string, max: number, cells: Cells): void {
    if (cells.length === 0 || this.random(this.oneIn) !== 0) return;
    const copy = cells.slice();
    for (let count = 0; count < 256; count++)
      copy[this.random(Math.min(copy.length, 0x10000))] = this.random(max + 1);
    this.fields.set(path, copy);
  }
}

export function scrambleFields({ machine }: Emulator, random: Random): Part {
  const fields = viewState(machine);
  machine.describeState(new Scrambler(fields, random, pick([1, 3, 10, 40], random)));
  return packPart(packFields(machine, fields));
}
