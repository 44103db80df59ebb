import { type Core, REFILL_CYCLES } from "./core.ts";
import { isComparison, Operation, operationOf, rdOf, rmOf, rnOf, SETS_FLAGS } from "./fields.ts";
import { FLAGS, R15 } from "./registers.ts";
import { carryFlag, shifterCarry } from "./shifter.ts";
import { FLAG_V, signAndZero } from "./status.ts";

/** A bit for each operation that takes its carry from the shifter and leaves V alone. */
const LOGICAL_OPERATIONS = 0b1111_0011_0000_0011;

/** The register of the second operand. Only there does a 26-bit R15 show its status bits. */
export function secondRegister(core: Core, word: number): number {
  const rm = rmOf(word);
  return rm === R15 ? core.registers.withStatus(core.r[R15]) : core.r[rm];
}

/** `operand` has been through the shifter. Returns the cycles taken, like every executor. */
export function processData(core: Core, word: number, operand: number): number {
  const r = core.r;
  // A subtraction adds the complement and a carry, so these end up as the adder's two inputs.
  let first = r[rnOf(word)];
  let second = operand;
  let result: number;
  switch (operationOf(word)) {
    case Operation.And:
    case Operation.Tst:
      result = first & second;
      break;
    case Operation.Eor:
    case Operation.Teq:
      result = first ^ second;
      break;
    case Operation.Sub:
    case Operation.Cmp:
      second = ~second;
      result = (first + second + 1) | 0;
      break;
    case Operation.Rsb:
      first = ~first;
      result = (first + second + 1) | 0;
      break;
    case Operation.Add:
    case Operation.Cmn:
      result = (first + second) | 0;
      break;
    case Operation.Adc:
      result = (first + second + carryFlag(r)) | 0;
      break;
    case Operation.Sbc:
      second = ~second;
      result = (first + second + carryFlag(r)) | 0;
      break;
    case Operation.Rsc:
      first = ~first;
      result = (first + second + carryFlag(r)) | 0;
      break;
    case Operation.Orr:
      result = first | second;
      break;
    case Operation.Mov:
      result = second;
      break;
    case Operation.Bic:
      result = first & ~second;
      break;
    default:
      result = ~second;
  }

  const rd = rdOf(word);
  if (rd === R15) return writeR15(core, word, result);
  if ((word & SETS_FLAGS) !== 0) {
    const logical = ((LOGICAL_OPERATIONS >> operationOf(word)) & 1) !== 0;
    r[FLAGS] = logical ? logicalFlags(core, word, result) : additionFlags(first, second, result);
    if (isComparison(word)) return 1;
  }
  r[rd] = result;
  return 1;
}

function logicalFlags(core: Core, word: number, result: number): number {
  const carry = shifterCarry(core.r, word, secondRegister(core, word));
  return signAndZero(result) | (carry << 1) | (core.r[FLAGS] & FLAG_V);
}

function additionFlags(first: number, second: number, result: number): number {
  const carry = ((first & second) | ((first | second) & ~result)) >>> 31;
  const overflow = ((first ^ result) & (second ^ result)) >>> 31;
  return signAndZero(result) | (carry << 1) | overflow;
}

/** A comparison "into" R15, such as TEQP, changes the status and does not branch. */
function writeR15(core: Core, word: number, result: number): number {
  if ((word & SETS_FLAGS) !== 0) core.restoreStatus(result);
  if (isComparison(word)) return 1;
  core.branch(result);
  return 1 + REFILL_CYCLES;
}
