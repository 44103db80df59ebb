import { DEADLINE, NOW } from "../../kit/clock.ts";
import type { Datapath } from "./datapath.ts";
import { decodedWords, Entry } from "./decoded.ts";
import { Op } from "./instructions.ts";
import { TICKS_PER_SECOND } from "./oscillator.ts";
import { Address, Flag, following, Reg } from "./registers.ts";

/**
 * Executes at least one instruction and returns how many. It goes on until the deadline, a HALT or an
 * enabled interrupt request, unless `single` is set. `hz` must not change on the way.
 */
export function interpret(
  cpu: Datapath,
  program: Uint16Array,
  time: Float64Array,
  hz: number,
  single: boolean,
): number {
  const decoded = decodedWords();
  const registers = cpu.registers;
  // As in Oscillator, with the edges counted from the start of the present second.
  const secondStart = Math.floor(time[NOW] / TICKS_PER_SECOND) * TICKS_PER_SECOND;
  let edge = Math.ceil(((time[NOW] - secondStart) / TICKS_PER_SECOND) * hz);
  let pc = registers[Reg.PC];
  let newPage = registers[Reg.NP] << 8;
  let shielded = 0;
  let last = single;
  let executed = 0;

  for (;;) {
    const word = program[pc];
    const entry = decoded[word];
    // The fields, named as in Epson's tables. Each instruction uses only its own.
    const i = word & 15;
    const q = word & 3;
    const r = (word >> 2) & 3;
    const rWithImmediate = (word >> 4) & 3;
    const byte = word & 0xff;
    let setPage = -1;
    pc = following(pc);
    shielded = 0;

    switch ((entry & Entry.OpMask) as Op) {
      case Op.Jump:
        pc = newPage | byte;
        break;
      case Op.JumpIfCarry:
        if ((registers[Reg.F] & Flag.Carry) !== 0) pc = newPage | byte;
        break;
      case Op.JumpIfNoCarry:
        if ((registers[Reg.F] & Flag.Carry) === 0) pc = newPage | byte;
        break;
      case Op.JumpIfZero:
        if ((registers[Reg.F] & Flag.Zero) !== 0) pc = newPage | byte;
        break;
      case Op.JumpIfNotZero:
        if ((registers[Reg.F] & Flag.Zero) === 0) pc = newPage | byte;
        break;
      case Op.JumpBA:
        pc = newPage | (registers[Reg.B] << 4) | registers[Reg.A];
        break;
      case Op.Call:
        cpu.pushAddress(pc);
        pc = (pc & Address.Bank) | (newPage & Address.Page) | byte;
        break;
      case Op.CallPageZero:
        cpu.pushAddress(pc);
        pc = (pc & Address.Bank) | byte;
        break;
      case Op.Return:
        pc = cpu.popAddress(pc);
        break;
      case Op.ReturnSkip:
        pc = following(cpu.popAddress(pc));
        break;
      case Op.ReturnData:
        pc = cpu.popAddress(pc);
        cpu.storeByte(byte);
        break;
      case Op.SetPage:
        setPage = (word & 0x1f) << 8;
        shielded = 1;
        break;
      case Op.Halt:
        registers[Reg.Halted] = 1;
        last = true;
        break;
      // The E0C6S46 and E0C6S48 have no SLP.
      case Op.Sleep:
      case Op.Undefined:
      case Op.Nop:
        break;

      case Op.LoadX:
        registers[Reg.X] = (registers[Reg.X] & 0xf00) | byte;
        break;
      case Op.LoadY:
        registers[Reg.Y] = (registers[Reg.Y] & 0xf00) | byte;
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
        registers[rWithImmediate & 1] = cpu.load(i);
        break;
      case Op.StoreToLowMemory:
        cpu.store(i, registers[rWithImmediate & 1]);
        break;
      case Op.LoadImmediateStepX:
        cpu.store(registers[Reg.X], i);
        cpu.step(Reg.X);
        break;
      case Op.LoadImmediateStepY:
        cpu.store(registers[Reg.Y], i);
        cpu.step(Reg.Y);
        break;
      case Op.LoadRegisterStepX:
        cpu.write(r, cpu.read(q));
        cpu.step(Reg.X);
        break;
      case Op.LoadRegisterStepY:
        cpu.write(r, cpu.read(q));
        cpu.step(Reg.Y);
        break;
      case Op.LoadByteStepX:
        cpu.storeByte(byte);
        break;

      case Op.AddCarryPointerNibble:
        cpu.setPointerNibble(entry, cpu.binary(cpu.pointerNibble(entry) + i + cpu.carry));
        break;
      case Op.ComparePointerNibble:
        cpu.binary(cpu.pointerNibble(entry) - i);
        break;
      case Op.AddImmediate:
        cpu.write(rWithImmediate, cpu.sum(cpu.read(rWithImmediate) + i));
        break;
      case Op.AddRegister:
        cpu.write(r, cpu.sum(cpu.read(r) + cpu.read(q)));
        break;
      case Op.AddCarryImmediate:
        cpu.write(rWithImmediate, cpu.sum(cpu.read(rWithImmediate) + i + cpu.carry));
        break;
      case Op.AddCarryRegister:
        cpu.write(r, cpu.sum(cpu.read(r) + cpu.read(q) + cpu.carry));
        break;
      case Op.SubtractRegister:
        cpu.write(r, cpu.difference(cpu.read(r) - cpu.read(q)));
        break;
      case Op.SubtractCarryImmediate:
        cpu.write(rWithImmediate, cpu.difference(cpu.read(rWithImmediate) - i - cpu.carry));
        break;
      case Op.SubtractCarryRegister:
        cpu.write(r, cpu.difference(cpu.read(r) - cpu.read(q) - cpu.carry));
        break;
      case Op.AddCarryStep:
        // Here r is MX or MY.
        cpu.write(r, cpu.sum(cpu.read(r) + cpu.read(q) + cpu.carry));
        cpu.step(r);
        break;
      case Op.SubtractCarryStep:
        cpu.write(r, cpu.difference(cpu.read(r) - cpu.read(q) - cpu.carry));
        cpu.step(r);
        break;
      case Op.IncrementLowMemory:
        cpu.store(i, cpu.binary(cpu.load(i) + 1));
        break;
      case Op.DecrementLowMemory:
        cpu.store(i, cpu.binary(cpu.load(i) - 1));
        break;
      case Op.CompareImmediate:
        cpu.binary(cpu.read(rWithImmediate) - i);
        break;
      case Op.CompareRegister:
        cpu.binary(cpu.read(r) - cpu.read(q));
        break;

      case Op.AndImmediate:
        cpu.write(rWithImmediate, cpu.logical(cpu.read(rWithImmediate) & i));
        break;
      case Op.AndRegister:
        cpu.write(r, cpu.logical(cpu.read(r) & cpu.read(q)));
        break;
      case Op.OrImmediate:
        cpu.write(rWithImmediate, cpu.logical(cpu.read(rWithImmediate) | i));
        break;
      case Op.OrRegister:
        cpu.write(r, cpu.logical(cpu.read(r) | cpu.read(q)));
        break;
      case Op.XorImmediate:
        cpu.write(rWithImmediate, cpu.logical(cpu.read(rWithImmediate) ^ i));
        break;
      case Op.XorRegister:
        cpu.write(r, cpu.logical(cpu.read(r) ^ cpu.read(q)));
        break;
      case Op.TestImmediate:
        cpu.logical(cpu.read(rWithImmediate) & i);
        break;
      case Op.TestRegister:
        cpu.logical(cpu.read(r) & cpu.read(q));
        break;
      // Epson's summary tables have the rotates set Z, and its instruction pages do not. We set it.
      case Op.RotateLeft:
        cpu.write(q, cpu.binary((cpu.read(q) << 1) | cpu.carry));
        break;
      case Op.RotateRight: {
        const nibble = cpu.read(q);
        cpu.write(q, cpu.binary(((nibble & 1) << 4) | (cpu.carry << 3) | (nibble >> 1)));
        break;
      }

      case Op.SetFlags:
        registers[Reg.F] |= i;
        // So that EI followed by RET returns before the next interrupt.
        if ((i & Flag.Interrupt) !== 0) shielded = 1;
        break;
      case Op.ResetFlags:
        registers[Reg.F] &= i;
        break;
      case Op.PushRegister:
        cpu.push(cpu.read(q));
        break;
      case Op.PushPointerNibble:
        cpu.push(cpu.pointerNibble(entry));
        break;
      case Op.PushFlags:
        cpu.push(registers[Reg.F]);
        break;
      case Op.PopRegister:
        cpu.write(q, cpu.pop());
        break;
      case Op.PopPointerNibble:
        cpu.setPointerNibble(entry, cpu.pop());
        break;
      case Op.PopFlags:
        registers[Reg.F] = cpu.pop();
        break;
      case Op.IncrementStack:
        registers[Reg.SP] = (registers[Reg.SP] + 1) & 0xff;
        break;
      case Op.DecrementStack:
        registers[Reg.SP] = (registers[Reg.SP] - 1) & 0xff;
        break;
    }

    newPage = setPage < 0 ? pc & (Address.Bank | Address.Page) : setPage;
    executed++;
    edge += (entry >> Entry.ClocksShift) & 15;
    const now = secondStart + Math.floor((edge * TICKS_PER_SECOND) / hz);
    time[NOW] = now;
    if (last || now >= time[DEADLINE]) break;
    if (registers[Reg.Vector] !== 0 && (registers[Reg.F] & Flag.Interrupt) !== 0) break;
  }

  registers[Reg.PC] = pc;
  registers[Reg.NP] = newPage >> 8;
  registers[Reg.Shielded] = shielded;
  return executed;
}
