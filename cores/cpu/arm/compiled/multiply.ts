import {
  add,
  and,
  below,
  leadingZeros,
  multiply as lowProduct,
  multiplyHigh,
  notEqual,
  or,
  select,
  shiftRight,
  shiftRightSigned,
  subtract,
  type Value,
  xor,
} from "../../../compiler/wasm/values.ts";
import { ACCUMULATES, rdOf, rmOf, rnOf, rsOf, SETS_FLAGS, SIGNED_MULTIPLY } from "../fields.ts";
import { MAX_STEPS_V3 } from "../multiply.ts";
import { SIGN_BIT } from "./context.ts";
import type { Datapath } from "./datapath.ts";

// These follow the interpreter's, which has the hardware's reasons.

export function multiply(cpu: Datapath, word: number): void {
  const destination = rnOf(word);
  const multiplier = cpu.read(rsOf(word));
  const accumulates = (word & ACCUMULATES) !== 0;
  const v3 = cpu.core.model.architecture === 3;
  const multiplicand = v3 && !accumulates && destination === rmOf(word) ? 0 : cpu.read(rmOf(word));
  if (v3) cpu.spend(stepsOfTwoBits(multiplier));
  else spendStepsOfEightBits(cpu, multiplier, true, Number(accumulates));
  const addend = accumulates ? cpu.read(rdOf(word)) : 0;
  cpu.registers.write(destination, add(lowProduct(multiplicand, multiplier), addend));
  if ((word & SETS_FLAGS) !== 0) cpu.flags.setResult(cpu.read(destination));
}

export function multiplyLong(cpu: Datapath, word: number): void {
  const { code } = cpu;
  const signed = (word & SIGNED_MULTIPLY) !== 0;
  const accumulates = (word & ACCUMULATES) !== 0;
  const multiplicand = cpu.read(rmOf(word));
  const multiplier = cpu.read(rsOf(word));
  spendStepsOfEightBits(cpu, multiplier, signed, 1 + Number(accumulates));
  const lowAddend = accumulates ? cpu.read(rdOf(word)) : 0;
  const low = code.keep(add(lowProduct(multiplicand, multiplier), lowAddend));
  const highAddend = accumulates ? add(cpu.read(rnOf(word)), below(low, lowAddend)) : 0;
  const high = code.keep(add(multiplyHigh(multiplicand, multiplier, signed), highAddend));
  cpu.registers.write(rdOf(word), low);
  cpu.registers.write(rnOf(word), high);
  if ((word & SETS_FLAGS) !== 0) cpu.flags.setResult(or(high, notEqual(low, 0)));
}

function stepsOfTwoBits(multiplier: Value): Value {
  const steps = shiftRight(subtract(34, leadingZeros(multiplier)), 1);
  return select(and(multiplier, 1 << SIGN_BIT), MAX_STEPS_V3, steps);
}

/** All four steps, less those that the multiplier's top bytes save. */
function spendStepsOfEightBits(cpu: Datapath, multiplier: Value, signed: boolean, extraCycles: number): void {
  const significant = signed ? xor(multiplier, shiftRightSigned(multiplier, SIGN_BIT)) : multiplier;
  cpu.spend(subtract(4 + extraCycles, shiftRight(leadingZeros(or(significant, 1)), 3)));
}
