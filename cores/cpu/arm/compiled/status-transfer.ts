import { and, load, or, type Value, xor } from "../../../compiler/wasm/values.ts";
import { CONTROL_FIELD, FLAGS_FIELD, IMMEDIATE_OPERAND, immediateOf, rdOf, rmOf } from "../fields.ts";
import { CONTROL } from "../registers.ts";
import { MODE_MASK, THUMB } from "../status.ts";
import { Slot } from "./context.ts";
import { type Datapath, INTERRUPT_MASKS } from "./datapath.ts";

/** MRS, of the CPSR. */
export function readStatus(cpu: Datapath, word: number): void {
  cpu.registers.write(rdOf(word), or(cpu.flags.packed, and(cpu.control, ~THUMB)));
}

/** MSR, of the CPSR. */
export function writeStatus(cpu: Datapath, word: number): void {
  const value = (word & IMMEDIATE_OPERAND) !== 0 ? immediateOf(word) : cpu.read(rmOf(word));
  if ((word & CONTROL_FIELD) !== 0) writeMasks(cpu, value);
  if ((word & FLAGS_FIELD) !== 0 || cpu.core.model.architecture === 3) cpu.flags.setPacked(value);
}

/** Kernels mask interrupts all the time. To change the mode or let one in takes the interpreter. */
function writeMasks(cpu: Datapath, value: Value): void {
  const control = cpu.code.keep(cpu.control);
  const changesMode = and(xor(value, control), MODE_MASK);
  const unmasked = and(load(4, cpu.context.offsetOf(Slot.Lines)), xor(value, -1));
  cpu.declineIf(or(or(changesMode, unmasked), cpu.inUserMode));
  const changed = or(and(control, ~INTERRUPT_MASKS), and(value, INTERRUPT_MASKS));
  cpu.code.store(4, cpu.registers.offsetOf(CONTROL), 0, changed);
}
