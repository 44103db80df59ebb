import { z } from "zod";
import { type AccessSize, type ArmBus, NOT_DIRECT } from "../../cores/cpu/arm/bus.ts";
import { ARM_ARENA_BYTES, ArmCpu } from "../../cores/cpu/arm/cpu.ts";
import type { ArmModel } from "../../cores/cpu/arm/model.ts";
import { type BankName, bankNamed, LR, USER_BANK } from "../../cores/cpu/arm/registers.ts";
import { THUMB } from "../../cores/cpu/arm/status.ts";
import { DATA_32_BIT, PROGRAM_32_BIT } from "../../cores/cpu/arm/system-control.ts";
import { Arena } from "../../cores/kit/arena.ts";
import { Clock } from "../../cores/kit/clock.ts";
import { hex } from "../../cores/kit/hex.ts";
import { Comparison } from "./compare.ts";
import type { CaseRunner } from "./vector-cpu.ts";

const EXCEPTION_BANKS = ["fiq", "irq", "svc", "abt", "und"] as const;
const PREFETCH_BYTES = 8;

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

/** Memory that holds only the words of one case. Any other access but a prefetch is a failure. */
class CaseBus implements ArmBus {
  ram = new Map<number, number>();
  comparison = new Comparison();
  pc = 0;

  directPage(): number {
    return NOT_DIRECT;
  }

  read(address: number): number {
    const prefetch = (address - this.pc) >>> 0 <= PREFETCH_BYTES;
    if (!prefetch && !this.ram.has(wordAddress(address)))
      this.comparison.fail(`stray read of 0x${hex(address, 8)}`);
    return this.bytesFrom(address);
  }

  write(address: number, value: number, size: AccessSize): void {
    if (!this.ram.has(wordAddress(address))) this.comparison.fail(`stray write to 0x${hex(address, 8)}`);
    else for (let byte = 0; byte < size; byte++) this.poke(address + byte, (value >>> (8 * byte)) & 0xff);
  }

  peek(address: number): number {
    return this.bytesFrom(address) & 0xff;
  }

  poke(address: number, value: number): void {
    const changed = (this.peek(address) ^ value) << (8 * (address & 3));
    this.ram.set(wordAddress(address), (this.bytesFrom(wordAddress(address)) ^ changed) >>> 0);
  }

  /** The rest of the word, with the addressed byte lowest. */
  bytesFrom(address: number): number {
    return (this.ram.get(wordAddress(address)) ?? 0) >>> (8 * (address & 3));
  }
}

function wordAddress(address: number): number {
  return (address & ~3) >>> 0;
}

/** Each bank's list in a case ends with its R14. */
function* generalRegisters(state: State): Generator<[bank: BankName, index: number, value: number]> {
  for (const bank of ["usr", ...EXCEPTION_BANKS] as const) {
    const values = bank === "usr" ? state.r : state[bank];
    for (const [position, value] of values.entries()) yield [bank, LR + 1 - values.length + position, value];
  }
}

export function armRunner(model: ArmModel): CaseRunner {
  const arena = new Arena(ARM_ARENA_BYTES);
  const bus = new CaseBus();
  const cpu = new ArmCpu(model, arena, new Clock(arena), bus);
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

    cpu.execute();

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
