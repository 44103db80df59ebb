import { z } from "zod";
import { ARM_ARENA_BYTES, ArmCpu } from "../../cores/cpu/arm/cpu.ts";
import type { ArmModel } from "../../cores/cpu/arm/model.ts";
import { type BankName, bankNamed, LR, USER_BANK } from "../../cores/cpu/arm/registers.ts";
import { THUMB } from "../../cores/cpu/arm/status.ts";
import { DATA_32_BIT, PROGRAM_32_BIT } from "../../cores/cpu/arm/system-control.ts";
import { Arena } from "../../cores/kit/arena.ts";
import { Clock } from "../../cores/kit/clock.ts";
import { hex } from "../../cores/kit/hex.ts";
import { CaseBus, PAGED_BYTES, PagedCaseBus } from "./arm-buses.ts";
import { Comparison } from "./compare.ts";
import { stepperFor } from "./stepper.ts";
import type { CaseRunner } from "./vector-cpu.ts";

const EXCEPTION_BANKS = ["fiq", "irq", "svc", "abt", "und"] as const;

const word = z.uint32();
const words = (count: number): z.ZodArray<typeof word> => z.array(word).length(count);
const stateSchema = z.object({
  r: words(15),
  pc: word,
  cpsr: word,
  fiq: words(7),
  irq: words(2),
  svc: words(2),
  abt: words(2),
  und: words(2),
  spsr: z.record(z.enum(EXCEPTION_BANKS), word),
  ram: z.array(z.tuple([word, word])),
});
const caseSchema = z.object({
  arch: z.enum(["v3", "v4t"]),
  initial: stateSchema,
  final: stateSchema,
  cpsrMask: word,
});
type State = z.infer<typeof stateSchema>;

/** Each bank's list in a case ends with its R14. */
function* generalRegisters(state: State): Generator<[bank: BankName, index: number, value: number]> {
  for (const bank of ["usr", ...EXCEPTION_BANKS] as const) {
    const values = bank === "usr" ? state.r : state[bank];
    for (const [position, value] of values.entries()) yield [bank, LR + 1 - values.length + position, value];
  }
}

export function armRunner(model: ArmModel, compile: boolean = false): CaseRunner {
  const arena = new Arena(ARM_ARENA_BYTES + PAGED_BYTES);
  const clock = new Clock(arena);
  const bus = compile ? new PagedCaseBus(arena) : new CaseBus();
  const cpu = new ArmCpu(model, arena, clock, bus);
  const step = stepperFor(cpu, clock, compile);
  const { registers } = cpu;

  return (line) => {
    const { arch, initial, final, cpsrMask } = caseSchema.parse(line);
    if (arch === "v4t" && model.architecture === 3) return { outcome: "skipped" };
    const comparison = new Comparison();
    bus.comparison = comparison;
    bus.ram = new Map(initial.ram);
    bus.pc = initial.pc;
    cpu.reset();
    cpu.cp15.control |= PROGRAM_32_BIT | DATA_32_BIT;
    cpu.setCpsr(initial.cpsr);
    cpu.jump(initial.pc | ((initial.cpsr & THUMB) === 0 ? 0 : 1));
    for (const [bank, index, value] of generalRegisters(initial))
      registers.setBanked(bankNamed(bank), index, value);
    for (const bank of EXCEPTION_BANKS) registers.setSavedStatus(bankNamed(bank), initial.spsr[bank]);

    if (bus instanceof PagedCaseBus) comparison.compiled = bus.runInPages(cpu.memory, step);
    else step();

    const compare = (name: string, expected: number, found: number): void =>
      comparison.value(name, expected >>> 0, found >>> 0, 8);
    for (const [bank, index, value] of generalRegisters(final)) {
      const name = bankNamed(bank) === USER_BANK ? `r${index}` : `r${index}_${bank}`;
      compare(name, value, registers.banked(bankNamed(bank), index));
    }
    compare("pc", final.pc, cpu.codeAddress);
    compare("cpsr", final.cpsr & cpsrMask, registers.cpsr & cpsrMask);
    for (const bank of EXCEPTION_BANKS)
      compare(`spsr_${bank}`, final.spsr[bank], registers.savedStatus(bankNamed(bank)));
    for (const [address, value] of new Map([...initial.ram, ...final.ram]))
      compare(`[0x${hex(address, 8)}]`, value, bus.bytesFrom(address));
    return comparison.result;
  };
}
