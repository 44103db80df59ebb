import { z } from "zod";
import type { DataBus } from "../../cores/cpu/s1c6200/bus.ts";
import { S1c6200 } from "../../cores/cpu/s1c6200/cpu.ts";
import { Oscillator, TICKS_PER_SECOND } from "../../cores/cpu/s1c6200/oscillator.ts";
import { PROGRAM_WORDS } from "../../cores/cpu/s1c6200/registers.ts";
import { Arena } from "../../cores/kit/arena.ts";
import { Clock } from "../../cores/kit/clock.ts";
import { hex } from "../../cores/kit/hex.ts";
import { restoreSnapshot, takeSnapshot } from "../../cores/kit/snapshot.ts";
import { Comparison } from "./compare.ts";
import { stepperFor } from "./stepper.ts";
import type { CaseRunner } from "./vector-cpu.ts";

function bits(count: number): z.ZodInt {
  return z
    .int()
    .min(0)
    .max(2 ** count - 1);
}

const stateSchema = z.object({
  pc: bits(13),
  np: bits(5),
  a: bits(4),
  b: bits(4),
  x: bits(12),
  y: bits(12),
  sp: bits(8),
  f: bits(4),
  ram: z.array(z.tuple([bits(12), bits(4)])),
});
const caseSchema = z.object({
  initial: stateSchema.extend({ rom: z.array(z.tuple([bits(13), bits(12)])) }),
  final: stateSchema,
  cycles: z.int().min(0),
});

/** Memory that holds only the nibbles of one case. Any other access is a failure. */
class CaseBus implements DataBus {
  ram = new Map<number, number>();
  comparison = new Comparison();

  read(address: number): number {
    if (!this.ram.has(address)) this.comparison.fail(`stray read of 0x${hex(address, 3)}`);
    return this.ram.get(address) ?? 0;
  }

  write(address: number, nibble: number): void {
    if (this.ram.has(address)) this.ram.set(address, nibble);
    else this.comparison.fail(`stray write to 0x${hex(address, 3)}`);
  }
}

export function s1c6200Runner(compile: boolean = false): CaseRunner {
  const arena = new Arena(PROGRAM_WORDS * Uint16Array.BYTES_PER_ELEMENT);
  const clock = new Clock(arena);
  const bus = new CaseBus();
  const cpu = new S1c6200(arena, clock, bus, new Oscillator(TICKS_PER_SECOND));
  const step = stepperFor(cpu, clock, compile);
  const powerOn = takeSnapshot(cpu);

  return (line) => {
    const { initial, final, cycles } = caseSchema.parse(line);
    const { rom, ram: initialRam, ...initialRegisters } = initial;
    const { ram: finalRam, ...finalRegisters } = final;
    const comparison = new Comparison();
    bus.comparison = comparison;
    bus.ram = new Map(initialRam);
    cpu.program.fill(0);
    for (const [address, word] of rom) cpu.program[address] = word;
    restoreSnapshot(cpu, new Map([...powerOn, ...Object.entries(initialRegisters)]));
    clock.now = 0;

    comparison.compiled = step();

    const found = takeSnapshot(cpu);
    for (const [name, expected] of Object.entries(finalRegisters)) {
      comparison.value(name, expected, Number(found.get(name)), 1);
    }
    for (const [address, expected] of new Map([...initialRam, ...finalRam])) {
      comparison.value(`[0x${hex(address, 3)}]`, expected, bus.ram.get(address) ?? 0, 1);
    }
    comparison.count("cycles", cycles, clock.now);
    return comparison.result;
  };
}
