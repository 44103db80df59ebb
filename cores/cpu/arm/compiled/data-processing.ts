import {
  add,
  and,
  or,
  select,
  shiftRight,
  subtract,
  type Value,
  xor,
} from "../../../compiler/wasm/values.ts";
import { isComparison, operationOf, rdOf, rnOf, SETS_FLAGS } from "../fields.ts";
import { Form } from "../forms.ts";
import { R15 } from "../registers.ts";
import { SIGN_BIT } from "./context.ts";
import type { Datapath } from "./datapath.ts";
import { operandOf } from "./shifter.ts";

interface Outcome {
  readonly result: Value;
  readonly setFlags: () => void;
}

export function processData(cpu: Datapath, word: number, extraCycles: number = 0): void {
  const { result, setFlags } = operate(cpu, word);
  const setsFlags = (word & SETS_FLAGS) !== 0;
  if (setsFlags && rdOf(word) === R15) cpu.restoreStatus(result);
  else if (setsFlags) setFlags();
  cpu.spend(extraCycles);
  if (rdOf(word) === R15) cpu.branch(result);
  else if (!isComparison(word)) cpu.registers.write(rdOf(word), result);
}

/** The commonest conditional instructions need no branch on the host. Returns false for any other. */
export function processDataIf(cpu: Datapath, word: number, condition: Value): boolean {
  const { code, flags } = cpu;
  const rd = rdOf(word);
  if (rd === R15) return false;
  if ((word & SETS_FLAGS) === 0) {
    cpu.registers.write(rd, select(condition, operate(cpu, word).result, cpu.read(rd)));
    return true;
  }
  const before = flags.subtraction;
  if (operationOf(word) !== Form.Cmp || before === undefined) return false;
  const left = code.keep(select(condition, cpu.read(rnOf(word)), before.left));
  const right = code.keep(select(condition, operandOf(cpu, word).value, before.right));
  flags.setSubtraction(left, right);
  return true;
}

function operate(cpu: Datapath, word: number): Outcome {
  const { code, flags } = cpu;
  const operation = operationOf(word);
  const { value, carry } = operandOf(cpu, word);
  const second = code.keep(value);
  const first = operation === Form.Mov || operation === Form.Mvn ? 0 : cpu.read(rnOf(word));
  const logic = (expression: Value): Outcome => {
    const result = code.keep(expression);
    return {
      result,
      setFlags: () => flags.setResult(result, carry === undefined ? carry : code.keep(carry)),
    };
  };

  switch (operation) {
    case Form.And:
    case Form.Tst:
      return logic(and(first, second));
    case Form.Eor:
    case Form.Teq:
      return logic(xor(first, second));
    case Form.Orr:
      return logic(or(first, second));
    case Form.Bic:
      return logic(and(first, not(second)));
    case Form.Mov:
      return logic(second);
    case Form.Mvn:
      return logic(not(second));
    case Form.Sub:
    case Form.Cmp:
      return difference(cpu, first, second);
    case Form.Rsb:
      return difference(cpu, second, first);
    case Form.Adc:
      return sumWithCarry(cpu, first, second);
    case Form.Sbc:
      return sumWithCarry(cpu, first, not(second));
    case Form.Rsc:
      return sumWithCarry(cpu, not(first), second);
    default:
      return sum(cpu, first, second);
  }
}

function not(value: Value): Value {
  return xor(value, -1);
}

function difference({ code, flags }: Datapath, left: Value, right: Value): Outcome {
  return { result: code.keep(subtract(left, right)), setFlags: () => flags.setSubtraction(left, right) };
}

/** Adding a number sets the flags as subtracting its negative does, unless it is its own negative. */
function sum(cpu: Datapath, first: Value, second: Value): Outcome {
  if (typeof second === "number" && second << 1 !== 0) return difference(cpu, first, -second | 0);
  const result = cpu.code.keep(add(first, second));
  return { result, setFlags: () => cpu.flags.setSum(result, second) };
}

function sumWithCarry({ code, flags }: Datapath, first: Value, second: Value): Outcome {
  const result = code.keep(add(add(first, second), flags.carry));
  const carry = shiftRight(or(and(first, second), and(or(first, second), not(result))), SIGN_BIT);
  const overflow = and(xor(first, result), xor(second, result));
  return { result, setFlags: () => flags.setResult(result, carry, overflow) };
}
