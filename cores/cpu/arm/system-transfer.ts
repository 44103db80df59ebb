import type { Core } from "./core.ts";
import { UNDEFINED_INSTRUCTION } from "./exceptions.ts";
import {
  CONTROL_FIELD,
  coprocessorOpcodeOf,
  FLAGS_FIELD,
  IMMEDIATE_OPERAND,
  immediateOf,
  LOADS,
  rdOf,
  rmOf,
  rnOf,
  rsOf,
  USES_SPSR,
} from "./fields.ts";
import { compilePattern } from "./forms.ts";
import { FLAGS, R15 } from "./registers.ts";
import { storedValue } from "./single-transfer.ts";
import { CONTROL_MASK, FLAGS_SHIFT, MODE_32_BIT, MODE_MASK, THUMB } from "./status.ts";

const SYSTEM_COPROCESSOR = 15;
const COPROCESSOR_CYCLES = 4;
/**
 * MCR to c8, c7: ARMv4's TLB flush. The ARM7100 data sheet has all of c8 trap, but eCos for the CL-PS7111
 * issues this one and WindEmu accepts it.
 */
const TLB_OPERATION = compilePattern("1110 000 0 1000 .... 1111 ... 1 0111");

/** MRS. */
export function readStatus(core: Core, word: number): number {
  core.r[rdOf(word)] = (word & USES_SPSR) !== 0 ? core.registers.spsr : core.registers.cpsr;
  return 1;
}

/** MSR. ARMv3 has no field mask: it writes the whole register, or the flags alone. */
export function writeStatus(core: Core, word: number): number {
  const registers = core.registers;
  const value = (word & IMMEDIATE_OPERAND) !== 0 ? immediateOf(word) : core.r[rmOf(word)];
  const writesFlags = (word & FLAGS_FIELD) !== 0 || core.model.architecture === 3;
  const writesControl = (word & CONTROL_FIELD) !== 0 && registers.privileged;
  if ((word & USES_SPSR) !== 0) {
    const mask = (writesFlags ? ~CONTROL_MASK : 0) | (writesControl ? CONTROL_MASK : 0);
    registers.spsr = (registers.spsr & ~mask) | (value & mask);
    return 1;
  }
  if (writesFlags) core.r[FLAGS] = value >>> FLAGS_SHIFT;
  if (writesControl) {
    const entersUserMode = (value & MODE_MASK & ~MODE_32_BIT) === 0;
    if (entersUserMode) core.prefetch.fill();
    core.setControl(value & ~THUMB);
  }
  return 1;
}

/** MRC and MCR. Only CP15 answers, and only to privileged modes. */
export function transferCoprocessorRegister(core: Core, word: number): number {
  const register = rnOf(word);
  const exists = core.cp15.has(register) || (word & TLB_OPERATION.mask) === TLB_OPERATION.value;
  if (rsOf(word) !== SYSTEM_COPROCESSOR || !core.registers.privileged || !exists)
    return core.raise(UNDEFINED_INSTRUCTION);
  const rd = rdOf(word);
  const opcode = coprocessorOpcodeOf(word);
  if ((word & LOADS) === 0) core.writeSystemRegister(register, opcode, storedValue(core, rd));
  else if (rd === R15) core.r[FLAGS] = core.cp15.read(register, opcode) >>> FLAGS_SHIFT;
  else core.r[rd] = core.cp15.read(register, opcode);
  return COPROCESSOR_CYCLES;
}
