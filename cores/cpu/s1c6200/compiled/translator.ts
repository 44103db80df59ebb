import type { RegionBuilder } from "../../../compiler/region-builder.ts";
import {
  add,
  and,
  isZero,
  or,
  select,
  shiftLeft,
  shiftRight,
  subtract,
  type Value,
  xor,
} from "../../../compiler/wasm/values.ts";
import { Entry } from "../decoded.ts";
import { Op } from "../instructions.ts";
import { Flag, following, Reg } from "../registers.ts";
import type { CompiledDatapath } from "./datapath.ts";
import type { Word } from "./decode.ts";
import { emitKeyInBank, emitKeyInNewPage, pcOf } from "./keys.ts";

/** Follows the interpreter, case by case. */
export class WordTranslator {
  constructor(
    private readonly code: RegionBuilder,
    private readonly cpu: CompiledDatapath,
  ) {}

  translate(instruction: Word): void {
    const { code, cpu } = this;
    const op: Op = instruction.entry & Entry.OpMask;
    if (op === Op.Halt) {
      code.decline();
      return;
    }
    cpu.begin(instruction);
    code.spend(instruction.longestCycles);
    if (instruction.next === undefined) {
      const key = code.keep(this.translateLeap(op, instruction));
      if (cpu.callsHost) code.when(cpu.cell(Reg.Stopping), () => code.interrupt(key));
      code.jump(key);
      return;
    }

    const { next, target } = instruction;
    if (target !== undefined) code.when(this.conditionOf(op), () => code.jump(target));
    else this.translatePlain(op, instruction);
    if (cpu.callsHost) code.when(cpu.cell(Reg.Stopping), () => code.interrupt(next));
    if (op === Op.PopFlags || (op === Op.SetFlags && (instruction.word & Flag.Interrupt) !== 0)) {
      const request = cpu.cell(Reg.Vector);
      code.when(select(and(cpu.cell(Reg.F), Flag.Interrupt), request, 0), () => code.interrupt(next));
    }
  }

  private conditionOf(op: Op): Value {
    const { carry, notZero } = this.cpu;
    if (op === Op.JumpIfCarry) return carry;
    if (op === Op.JumpIfNoCarry) return isZero(carry);
    return op === Op.JumpIfZero ? isZero(notZero) : notZero;
  }

  /** For an instruction that never leads on to the next. Returns the key that it leads to. */
  private translateLeap(op: Op, { key, word, target, isCall }: Word): Value {
    const { cpu } = this;
    if (isCall) cpu.pushAddress(following(pcOf(key)));
    if (target !== undefined) return target;
    if (op === Op.JumpBA) return emitKeyInNewPage(key, or(shiftLeft(cpu.read(Reg.B), 4), cpu.read(Reg.A)));
    const address = cpu.popAddress();
    if (op === Op.ReturnData) cpu.storeByte(word & 0xff);
    return emitKeyInBank(key, address, op === Op.ReturnSkip ? 1 : 0);
  }

  private translatePlain(op: Op, { word, entry }: Word): void {
    const { cpu } = this;
    const { carry } = cpu;
    const i = word & 15;
    const q = word & 3;
    const r = (word >> 2) & 3;
    const rWithImmediate = (word >> 4) & 3;
    const byte = word & 0xff;

    switch (op) {
      case Op.LoadX:
      case Op.LoadY:
        cpu.setLowByte(op === Op.LoadX ? Reg.X : Reg.Y, byte);
        break;
      case Op.LoadImmediate:
        cpu.write(rWithImmediate, i);
        break;
      case Op.LoadRegister:
        cpu.write(r, cpu.read(q));
        break;
      case Op.LoadPointerNibble:
        cpu.setPointerNibble(entry, cpu.read(q));
        break;
      case Op.StorePointerNibble:
        cpu.write(q, cpu.pointerNibble(entry));
        break;
      case Op.LoadFromLowMemory:
        cpu.write(rWithImmediate & 1, cpu.readAt(0, i));
        break;
      case Op.StoreToLowMemory:
        cpu.writeAt(0, i, cpu.read(rWithImmediate & 1));
        break;
      case Op.LoadImmediateStepX:
      case Op.LoadImmediateStepY: {
        const pointer = op === Op.LoadImmediateStepX ? Reg.X : Reg.Y;
        cpu.write(pointer, i);
        cpu.step(pointer);
        break;
      }
      case Op.LoadRegisterStepX:
      case Op.LoadRegisterStepY:
        cpu.write(r, cpu.read(q));
        cpu.step(op === Op.LoadRegisterStepX ? Reg.X : Reg.Y);
        break;
      case Op.LoadByteStepX:
        cpu.storeByte(byte);
        break;

      case Op.AddCarryPointerNibble:
        cpu.setPointerNibble(entry, cpu.binary(add(add(cpu.pointerNibble(entry), i), carry)));
        break;
      case Op.ComparePointerNibble:
        cpu.binary(subtract(cpu.pointerNibble(entry), i));
        break;
      case Op.AddImmediate:
        cpu.write(rWithImmediate, cpu.sum(add(cpu.read(rWithImmediate), i)));
        break;
      case Op.AddRegister:
        cpu.write(r, cpu.sum(add(cpu.read(r), cpu.read(q))));
        break;
      case Op.AddCarryImmediate:
        cpu.write(rWithImmediate, cpu.sum(add(add(cpu.read(rWithImmediate), i), carry)));
        break;
      case Op.AddCarryRegister:
      case Op.AddCarryStep:
        cpu.write(r, cpu.sum(add(add(cpu.read(r), cpu.read(q)), carry)));
        if (op === Op.AddCarryStep) cpu.step(r);
        break;
      case Op.SubtractRegister:
        cpu.write(r, cpu.difference(subtract(cpu.read(r), cpu.read(q))));
        break;
      case Op.SubtractCarryImmediate:
        cpu.write(rWithImmediate, cpu.difference(subtract(subtract(cpu.read(rWithImmediate), i), carry)));
        break;
      case Op.SubtractCarryRegister:
      case Op.SubtractCarryStep:
        cpu.write(r, cpu.difference(subtract(subtract(cpu.read(r), cpu.read(q)), carry)));
        if (op === Op.SubtractCarryStep) cpu.step(r);
        break;
      case Op.IncrementLowMemory:
      case Op.DecrementLowMemory:
        cpu.writeAt(0, i, cpu.binary(add(cpu.readAt(0, i), op === Op.IncrementLowMemory ? 1 : -1)));
        break;
      case Op.CompareImmediate:
        cpu.binary(subtract(cpu.read(rWithImmediate), i));
        break;
      case Op.CompareRegister:
        cpu.binary(subtract(cpu.read(r), cpu.read(q)));
        break;

      case Op.AndImmediate:
        cpu.write(rWithImmediate, cpu.logical(and(cpu.read(rWithImmediate), i)));
        break;
      case Op.AndRegister:
        cpu.write(r, cpu.logical(and(cpu.read(r), cpu.read(q))));
        break;
      case Op.OrImmediate:
        cpu.write(rWithImmediate, cpu.logical(or(cpu.read(rWithImmediate), i)));
        break;
      case Op.OrRegister:
        cpu.write(r, cpu.logical(or(cpu.read(r), cpu.read(q))));
        break;
      case Op.XorImmediate:
        cpu.write(rWithImmediate, cpu.logical(xor(cpu.read(rWithImmediate), i)));
        break;
      case Op.XorRegister:
        cpu.write(r, cpu.logical(xor(cpu.read(r), cpu.read(q))));
        break;
      case Op.TestImmediate:
        cpu.logical(and(cpu.read(rWithImmediate), i));
        break;
      case Op.TestRegister:
        cpu.logical(and(cpu.read(r), cpu.read(q)));
        break;
      case Op.RotateLeft:
        cpu.write(q, cpu.binary(or(shiftLeft(cpu.read(q), 1), carry)));
        break;
      case Op.RotateRight: {
        const nibble = cpu.read(q);
        const enteringAndLeaving = or(shiftLeft(and(nibble, 1), 4), shiftLeft(carry, 3));
        cpu.write(q, cpu.binary(or(enteringAndLeaving, shiftRight(nibble, 1))));
        break;
      }

      case Op.SetFlags:
        cpu.setFlags(i, i);
        break;
      case Op.ResetFlags:
        cpu.setFlags(0, ~i);
        break;
      case Op.PushRegister:
        cpu.push(cpu.read(q));
        break;
      case Op.PushPointerNibble:
        cpu.push(cpu.pointerNibble(entry));
        break;
      case Op.PushFlags:
        cpu.push(cpu.flags);
        break;
      case Op.PopRegister:
        cpu.write(q, cpu.pop());
        break;
      case Op.PopPointerNibble:
        cpu.setPointerNibble(entry, cpu.pop());
        break;
      case Op.PopFlags:
        cpu.setFlags(cpu.pop());
        break;
      case Op.IncrementStack:
      case Op.DecrementStack:
        cpu.step(Reg.SP, op === Op.IncrementStack ? 1 : -1);
        break;
    }
  }
}
