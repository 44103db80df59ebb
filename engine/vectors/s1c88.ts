import { z } from "zod";
import type { DirectRange } from "../../cores/cpu/s1c88/bus.ts";
import { S1C88, type S1C88Bus } from "../../cores/cpu/s1c88/cpu.ts";
import { Arena } from "../../cores/kit/arena.ts";
import { Clock } from "../../cores/kit/clock.ts";
import { hex } from "../../cores/kit/hex.ts";
import { restoreSnapshot, takeSnapshot } from "../../cores/kit/snapshot.ts";
import { Comparison } from "./compare.ts";
import { stepperFor } from "./stepper.ts";
import type { CaseRunner } from "./vector-cpu.ts";

const byte = z.int().min(0).max(0xff);
const word = z.int().min(0).max(0xffff);
const address = z.int().min(0).max(0xffffff);

const WORD_REGISTERS = { ba: word, hl: word, ix: word, iy: word, sp: word, pc: word };
const BYTE_REGISTERS = { br: byte, sc: byte, nb: byte, cb: byte, ep: byte, xp: byte, yp: byte };
const stateSchema = z.object({
  ...WORD_REGISTERS,
  ...BYTE_REGISTERS,
  ram: z.array(z.tuple([address, byte])),
});
const caseSchema = z.object({ initial: stateSchema, final: stateSchema, cycles: z.int().min(0) });

const ADDRESSES = 0x1000000;

/** Memory that holds only the bytes of one case. Any other access is a failure, unless compiled code makes it. */
class CaseBus implements S1C88Bus {
  readonly readable: readonly DirectRange[];
  readonly writable: readonly DirectRange[];
  comparison = new Comparison();
  private readonly bytes: Uint8Array;
  private given = new Map<number, number>();

  constructor(arena: Arena) {
    this.bytes = arena.uint8(ADDRESSES);
    this.readable = [{ start: 0, length: ADDRESSES, offset: this.bytes.byteOffset, mask: -1 }];
    this.writable = this.readable;
  }

  fill(given: Map<number, number>): void {
    for (const address of this.given.keys()) this.bytes[address] = 0;
    for (const [address, value] of given) this.bytes[address] = value;
    this.given = given;
  }

  read(address: number): number {
    if (!this.given.has(address)) this.comparison.fail(`stray read of 0x${hex(address, 6)}`);
    return this.peek(address);
  }

  write(address: number, value: number): void {
    if (this.given.has(address)) this.bytes[address] = value;
    else this.comparison.fail(`stray write to 0x${hex(address, 6)}`);
  }

  peek(address: number): number {
    return this.bytes[address];
  }
}

export function s1c88Runner(compile: boolean = false): CaseRunner {
  const arena = new Arena(ADDRESSES);
  const clock = new Clock(arena);
  const bus = new CaseBus(arena);
  const cpu = new S1C88(bus, arena, clock, 1);
  const step = stepperFor(cpu, clock, compile);
  const powerOn = takeSnapshot(cpu);

  return (line) => {
    const { initial, final, cycles } = caseSchema.parse(line);
    const { ram: initialRam, ...initialRegisters } = initial;
    const { ram: finalRam, ...finalRegisters } = final;
    const comparison = new Comparison();
    bus.comparison = comparison;
    bus.fill(new Map(initialRam));
    restoreSnapshot(cpu, new Map([...powerOn, ...Object.entries(initialRegisters)]));
    clock.now = 0;

    comparison.compiled = step();

    const found = takeSnapshot(cpu);
    for (const [name, expected] of Object.entries(finalRegisters)) {
      comparison.value(name, expected, Number(found.get(name)), name in WORD_REGISTERS ? 4 : 2);
    }
    // A byte that the final list leaves out must not have changed.
    for (const [at, expected] of new Map([...initialRam, ...finalRam])) {
      comparison.value(`[0x${hex(at, 6)}]`, expected, bus.peek(at), 2);
    }
    comparison.count("cycles", cycles, clock.now);
    return comparison.result;
  };
}
