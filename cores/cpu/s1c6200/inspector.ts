import { flagFields, type Inspector, type Preview, type RegisterDescription } from "../../kit/inspector.ts";
import { Condition, Flow, Step } from "../../kit/step.ts";
import type { S1c6200 } from "./cpu.ts";
import { branchTarget, disassembleWord } from "./disassembler.ts";
import { type Field, INSTRUCTIONS, type Instruction, Op, WORD_COUNT, wordsOf } from "./instructions.ts";
import { Flag, PROGRAM_WORDS, Reg } from "./registers.ts";

function nibbles(names: readonly string[]): RegisterDescription["fields"] {
  return names.map((name, index) => ({ name, shift: 4 * index, bits: 4 }));
}

const REGISTERS: readonly (RegisterDescription & { readonly slot: Reg })[] = [
  { name: "a", bits: 4, slot: Reg.A },
  { name: "b", bits: 4, slot: Reg.B },
  { name: "x", bits: 12, slot: Reg.X, fields: nibbles(["xl", "xh", "xp"]) },
  { name: "y", bits: 12, slot: Reg.Y, fields: nibbles(["yl", "yh", "yp"]) },
  { name: "sp", bits: 8, slot: Reg.SP, fields: nibbles(["spl", "sph"]) },
  { name: "f", bits: 4, slot: Reg.F, fields: flagFields(["c", "z", "d", "i"]) },
  { name: "pc", bits: 13, slot: Reg.PC },
];

const FLOWS: Partial<Record<Op, Flow>> = {
  [Op.Jump]: Flow.Jump,
  [Op.JumpIfCarry]: Flow.Jump,
  [Op.JumpIfNoCarry]: Flow.Jump,
  [Op.JumpIfZero]: Flow.Jump,
  [Op.JumpIfNotZero]: Flow.Jump,
  [Op.JumpBA]: Flow.Jump,
  [Op.Call]: Flow.Call,
  [Op.CallPageZero]: Flow.Call,
  [Op.Return]: Flow.Return,
  [Op.ReturnSkip]: Flow.Return,
  [Op.ReturnData]: Flow.Return,
};

/** The flag that a jump tests, and the value that makes it jump. */
const TESTS: Partial<Record<Op, readonly [flag: number, wanted: number]>> = {
  [Op.JumpIfCarry]: [Flag.Carry, Flag.Carry],
  [Op.JumpIfNoCarry]: [Flag.Carry, 0],
  [Op.JumpIfZero]: [Flag.Zero, Flag.Zero],
  [Op.JumpIfNotZero]: [Flag.Zero, 0],
};

/** As in Epson's tables. */
const PLACEHOLDERS: Readonly<Record<Field["kind"], string>> = {
  register: "r",
  immediate: "i",
  step: "s",
  page: "p",
  memory: "mn",
};

const UNDEFINED_CLOCKS = 5;

interface Traits {
  readonly name: string;
  readonly flow: Flow;
  readonly clocks: number;
  readonly flag: number;
  readonly wanted: number;
}

function traitsOf({ mnemonic, operands, op, clocks }: Instruction): Traits {
  const names = operands.map((operand) =>
    typeof operand === "string" ? operand : PLACEHOLDERS[operand.kind],
  );
  const [flag, wanted] = TESTS[op] ?? [0, 0];
  const name = `${mnemonic} ${names.join(",")}`.trimEnd().replace(" r,r", " r,q");
  return { name, flow: FLOWS[op] ?? Flow.Plain, clocks, flag, wanted };
}

export class S1c6200Inspector implements Inspector {
  readonly dataSpace = "data";
  readonly opcodes: readonly string[];
  readonly registers: readonly RegisterDescription[] = REGISTERS.map(({ slot: _, ...register }) => register);
  readonly stackPointer = REGISTERS.findIndex(({ slot }) => slot === Reg.SP);
  readonly step = new Step();
  private readonly traits: readonly Traits[];
  private readonly opcodeOfWord = new Uint8Array(WORD_COUNT).fill(INSTRUCTIONS.length);

  constructor(private readonly cpu: S1c6200) {
    const unassigned = {
      name: "undefined",
      flow: Flow.Undefined,
      clocks: UNDEFINED_CLOCKS,
      flag: 0,
      wanted: 0,
    };
    this.traits = [...INSTRUCTIONS.map(traitsOf), unassigned];
    this.opcodes = this.traits.map(({ name }) => name);
    for (const [opcode, instruction] of INSTRUCTIONS.entries()) {
      for (const word of wordsOf(instruction)) this.opcodeOfWord[word] = opcode;
    }
  }

  readRegister(index: number): number {
    return this.cpu.registers[REGISTERS[index].slot];
  }

  writeRegister(index: number, value: number): void {
    const { slot, bits } = REGISTERS[index];
    if (slot === Reg.PC) this.jump(value);
    else this.cpu.registers[slot] = value & ((1 << bits) - 1);
  }

  /** The slots below PC are in the order of `REGISTERS`. */
  syncRegisters(copy: Int32Array): number {
    const registers = this.cpu.registers;
    let changed = 0;
    for (let slot = 0; slot < Reg.PC; slot++) {
      if (copy[slot] === registers[slot]) continue;
      copy[slot] = registers[slot];
      changed |= 1 << slot;
    }
    return changed;
  }

  jump(address: number): void {
    this.cpu.jump(address & (PROGRAM_WORDS - 1));
  }

  physicalAddress(address: number): number {
    return address;
  }

  disassembleCode(_address: number, code: number): string {
    return disassembleWord(code);
  }

  preview(address: number): Preview {
    const code = this.cpu.program[address & (PROGRAM_WORDS - 1)];
    const { flow, flag } = this.traits[this.opcodeOfWord[code]];
    return { ...this.cpu.disassemble(address), code, flow, conditional: flag !== 0 };
  }

  branchTarget(address: number): number | undefined {
    return branchTarget(address, this.cpu.program[address], this.cpu.program[address - 1]);
  }

  acceptsInterrupt(): boolean {
    const registers = this.cpu.registers;
    const shielded = registers[Reg.Shielded] !== 0 && registers[Reg.Halted] === 0;
    return (registers[Reg.F] & Flag.Interrupt) !== 0 && !shielded;
  }

  forceInterrupt(vector: number): void {
    this.begin();
    this.cpu.datapath.notePush(this.step, this.step.address);
    this.describeInterrupt(vector, this.cpu.enterInterrupt(vector));
  }

  watchBus(watching: boolean): void {
    this.cpu.datapath.watcher = watching ? this.step : undefined;
  }

  takeInterrupt(): boolean {
    const vector = this.cpu.registers[Reg.Vector];
    if (vector === 0 || !this.acceptsInterrupt()) return false;
    this.forceInterrupt(vector);
    return true;
  }

  execute(): void {
    const { cpu, step } = this;
    this.begin();
    const word = cpu.program[step.address];
    const opcode = this.opcodeOfWord[word];
    const { flow, clocks, flag, wanted } = this.traits[opcode];
    step.length = 1;
    step.code = word;
    step.opcode = opcode;
    step.cycles = clocks;
    step.flow = flow;
    if (flag === 0) step.condition = Condition.None;
    else step.condition = (cpu.registers[Reg.F] & flag) === wanted ? Condition.Held : Condition.Failed;
    cpu.execute();
    this.finish();
  }

  private describeInterrupt(vector: number, clocks: number): void {
    const step = this.step;
    step.length = 0;
    step.code = vector;
    step.cycles = clocks;
    step.flow = Flow.Interrupt;
    step.condition = Condition.None;
    this.finish();
  }

  private begin(): void {
    this.step.address = this.cpu.registers[Reg.PC];
    this.step.stackBefore = this.cpu.registers[Reg.SP];
  }

  private finish(): void {
    this.step.next = this.cpu.registers[Reg.PC];
    this.step.stackAfter = this.cpu.registers[Reg.SP];
  }
}
