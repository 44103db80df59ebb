import {
  add,
  and,
  or,
  shiftLeft,
  shiftRight,
  signExtendByte,
  type Value,
  xor,
} from "../../../compiler/wasm/values.ts";
import { type Decoded, Operation } from "../decode.ts";
import { A, B, BA, BR, EP, HL, IP, IY, L } from "../registers.ts";
import type { CompiledAlu } from "./alu.ts";
import type { Operands } from "./operands.ts";
import type { CompiledStack } from "./stack.ts";

export interface Units {
  readonly operands: Operands;
  readonly alu: CompiledAlu;
  readonly stack: CompiledStack;
}

function isWide(operation: Operation): boolean {
  if (operation === Operation.PUSH_16 || operation === Operation.POP_16) return true;
  return operation >= Operation.LD_16 && operation <= Operation.DEC_16;
}

/** Every operation that does not branch or halt. It follows the interpreter, case by case. */
export function translateData(units: Units, decoded: Decoded): void {
  const { operands, alu, stack } = units;
  const bytes = isWide(decoded.operation) ? 2 : 1;
  const width = 8 * bytes;
  const target = (): Value => operands.read(decoded.target * bytes, bytes);
  const source = (): Value => operands.read(decoded.source * bytes, bytes);
  const setTarget = (value: Value): void => operands.write(decoded.target * bytes, value, bytes);

  switch (decoded.operation) {
    case Operation.LD:
    case Operation.LD_16:
      setTarget(source());
      break;
    case Operation.EX:
    case Operation.EX_16: {
      const [first, second] = [target(), source()];
      setTarget(second);
      operands.write(decoded.source * bytes, first, bytes);
      break;
    }
    case Operation.SWAP:
      setTarget(and(or(shiftLeft(target(), 4), shiftRight(target(), 4)), 0xff));
      break;
    case Operation.PACK:
      operands.write(A, or(shiftLeft(and(operands.read(B), 0x0f), 4), and(operands.read(A), 0x0f)));
      break;
    case Operation.UPCK:
      operands.write(B, shiftRight(operands.read(A), 4));
      operands.write(A, and(operands.read(A), 0x0f));
      break;
    case Operation.SEP:
      operands.write(B, shiftRight(signExtendByte(operands.read(A)), 24));
      break;

    case Operation.ADD:
    case Operation.ADD_16:
      setTarget(alu.add(target(), source(), 0, width));
      break;
    case Operation.ADC:
    case Operation.ADC_16:
      setTarget(alu.add(target(), source(), alu.carry, width));
      break;
    case Operation.SUB:
    case Operation.SUB_16:
      setTarget(alu.subtract(target(), source(), 0, width));
      break;
    case Operation.SBC:
    case Operation.SBC_16:
      setTarget(alu.subtract(target(), source(), alu.carry, width));
      break;
    case Operation.CP:
    case Operation.CP_16:
      alu.subtract(target(), source(), 0, width);
      break;
    case Operation.INC:
    case Operation.INC_16:
      setTarget(alu.count(add(target(), 1), width));
      break;
    case Operation.DEC:
    case Operation.DEC_16:
      setTarget(alu.count(add(target(), -1), width));
      break;
    case Operation.NEG:
      setTarget(alu.subtract(0, target(), 0, width));
      break;
    case Operation.MLT:
      operands.write(HL, alu.multiply(operands.read(L), operands.read(A)), 2);
      break;
    case Operation.DIV:
      operands.write(HL, alu.divide(operands.read(HL, 2), operands.read(A)), 2);
      break;

    case Operation.AND:
      setTarget(alu.logic(and(target(), source())));
      break;
    case Operation.OR:
      setTarget(alu.logic(or(target(), source())));
      break;
    case Operation.XOR:
      setTarget(alu.logic(xor(target(), source())));
      break;
    case Operation.BIT:
      alu.logic(and(target(), source()));
      break;
    case Operation.CPL:
      setTarget(alu.logic(xor(target(), 0xff)));
      break;

    case Operation.SLA:
      setTarget(alu.add(target(), target(), 0, width));
      break;
    case Operation.SLL:
      setTarget(alu.shiftLeft(target(), 0));
      break;
    case Operation.SRA:
      setTarget(alu.shiftRightArithmetic(target()));
      break;
    case Operation.SRL:
      setTarget(alu.shiftRight(target(), 0));
      break;
    case Operation.RL:
      setTarget(alu.shiftLeft(target(), alu.carry));
      break;
    case Operation.RLC:
      setTarget(alu.shiftLeft(target(), shiftRight(target(), 7)));
      break;
    case Operation.RR:
      setTarget(alu.shiftRight(target(), alu.carry));
      break;
    case Operation.RRC:
      setTarget(alu.shiftRight(target(), and(target(), 1)));
      break;

    case Operation.PUSH:
    case Operation.PUSH_16:
      stack.push(target(), bytes);
      break;
    case Operation.POP:
    case Operation.POP_16:
      setTarget(stack.pop(bytes));
      break;
    case Operation.PUSH_ALL:
      pushAll(units);
      break;
    case Operation.POP_ALL:
      popAll(units);
      break;
    case Operation.PUSH_ALE:
      pushAll(units);
      stack.push(operands.read(EP));
      stack.push(operands.read(IP, 2), 2);
      break;
    case Operation.POP_ALE:
      operands.write(IP, stack.pop(2), 2);
      operands.write(EP, stack.pop());
      popAll(units);
      break;
  }
}

function pushAll({ operands, stack }: Units): void {
  for (let pair = BA; pair <= IY; pair += 2) stack.push(operands.read(pair, 2), 2);
  stack.push(operands.read(BR));
}

function popAll({ operands, stack }: Units): void {
  operands.write(BR, stack.pop());
  for (let pair = IY; pair >= BA; pair -= 2) operands.write(pair, stack.pop(2), 2);
}
