import type { Operand } from "./operands.ts";
import { CARRY_FLAG, NEGATIVE_FLAG, OVERFLOW_FLAG, ZERO_FLAG } from "./registers.ts";

interface Flags {
  readonly n: boolean;
  readonly v: boolean;
  readonly c: boolean;
  readonly z: boolean;
}

/** Bit i of the result says whether `holds` is true when the low four bits of SC are i. */
function truthTable(holds: (flags: Flags) => boolean): number {
  let table = 0;
  for (let sc = 0; sc < 16; sc++) {
    const isSet = (flag: number): boolean => (sc & flag) !== 0;
    const flags = {
      n: isSet(NEGATIVE_FLAG),
      v: isSet(OVERFLOW_FLAG),
      c: isSet(CARRY_FLAG),
      z: isSet(ZERO_FLAG),
    };
    if (holds(flags)) table |= 1 << sc;
  }
  return table;
}

export const ALWAYS = 0xffff;
const NEVER = 0;

export const CONDITIONS: Partial<Record<Operand, number>> = {
  C: truthTable(({ c }) => c),
  NC: truthTable(({ c }) => !c),
  Z: truthTable(({ z }) => z),
  NZ: truthTable(({ z }) => !z),
  LT: truthTable(({ n, v }) => n !== v),
  LE: truthTable(({ n, v, z }) => z || n !== v),
  GT: truthTable(({ n, v, z }) => !z && n === v),
  GE: truthTable(({ n, v }) => n === v),
  V: truthTable(({ v }) => v),
  NV: truthTable(({ v }) => !v),
  P: truthTable(({ n }) => !n),
  M: truthTable(({ n }) => n),
  // The Pokémon mini leaves the condition inputs F0-F3 unconnected, and they read 0.
  ...{ F0: NEVER, F1: NEVER, F2: NEVER, F3: NEVER, NF0: ALWAYS, NF1: ALWAYS, NF2: ALWAYS, NF3: ALWAYS },
};
