import type { ArmModel } from "../../cores/cpu/arm/model.ts";
import { BIG_ENDIAN, MMU_ENABLED } from "../../cores/cpu/arm/system-control.ts";
import type { Machine } from "../../cores/kit/machine.ts";
import { Scheduler } from "../../cores/kit/scheduler.ts";
import { SILENCE, Speaker } from "../../cores/kit/speaker.ts";
import type { StateVisitor } from "../../cores/kit/state.ts";
import { pick, type Random, seeded } from "../../engine/seeded-random.ts";
import { ArmRig, section, TABLE, WIDE } from "../support/arm-rig.ts";
import {
  ARM_CODE,
  anyWord,
  armProgram,
  DATA,
  DATA_END,
  LEVEL_TWO,
  PROGRAM_BYTES,
  SPARE_CODE,
  smallPage,
  THUMB_CODE,
  thumbProgram,
} from "./arm-programs.ts";

const SMALL_PAGE_BYTES = 0x1000;
const EDGES = [0, 1, -1, 31, 32, 33, 0x7fffffff, 0x80000000];
const MOV_PC_ARM_CODE = 0xe3a0fc00 | (ARM_CODE >> 8);
const MOVS_PC_LR = 0xe1b0f00e;
const SUBS_PC_LR_4 = 0xe25ef004;

/** Runs a random program. Timers pulse the interrupt lines, and move the CPU to new places and modes. */
export class RandomArmBoard implements Machine {
  readonly description = {
    id: "random-arm",
    name: "ARM test board",
    ticksPerSecond: 100_000,
    keys: [],
    keepsDate: false,
    codeSpace: "virtual",
  };
  readonly rig: ArmRig;
  readonly scheduler: Scheduler;
  readonly speaker: Speaker;
  readonly layout = { regions: [], interrupts: [] };
  readonly signals = [];

  constructor(
    model: ArmModel,
    private readonly seed: number,
  ) {
    this.rig = new ArmRig(model).bootWithMmu();
    this.scheduler = new Scheduler(this.rig.clock);
    this.speaker = new Speaker(this.rig.clock, SILENCE);
    this.load(seeded(seed));
    this.repeat("steer", 800, (random) => this.steer(random));
    this.repeat("lines", 200, (random) => this.pulse(random));
    this.repeat("rescue", 200, (random) => this.lost && this.steer(random));
  }

  get processor() {
    return this.rig.cpu;
  }

  get spaces() {
    return this.rig.cpu.spaces;
  }

  get cycles(): number {
    return this.rig.clock.now;
  }

  apply(): void {}

  describeState(state: StateVisitor): void {
    state.part("scheduler", this.scheduler);
    state.part("rig", this.rig);
    if (state.loading) this.speaker.resynchronise();
  }

  /** Code that keeps changing is mostly left to the interpreter, so only some programs have theirs change. */
  private get restless(): boolean {
    return this.seed % 3 === 0;
  }

  private get lost(): boolean {
    const { codeAddress, memory } = this.processor;
    const inCode = [ARM_CODE, THUMB_CODE].some((start) => (codeAddress - start) >>> 0 < PROGRAM_BYTES);
    return !inCode || memory.bigEndian;
  }

  private repeat(name: string, longestPeriod: number, act: (random: Random) => void): void {
    const event = this.scheduler.addEvent(name, (due) => {
      const random = seeded(this.seed * 1_000_003 + due * 1000 + longestPeriod);
      act(random);
      event.scheduleAt(due + 1 + random(longestPeriod));
    });
    event.scheduleAt(0);
  }

  private load(random: Random): void {
    const { rig } = this;
    const restless = Number(this.restless);
    new Uint32Array(rig.ram.buffer, rig.ram.byteOffset, rig.ram.length / 4).fill(MOV_PC_ARM_CODE);
    const thumb = this.processor.model.architecture === 4;
    rig.put(4, MOVS_PC_LR, MOVS_PC_LR, MOVS_PC_LR, SUBS_PC_LR_4).put(0x18, SUBS_PC_LR_4, SUBS_PC_LR_4);
    rig.put(ARM_CODE, ...armProgram(random, restless));
    rig.put(THUMB_CODE, ...(thumb ? thumbProgram : armProgram)(random, restless));
    rig.put(SPARE_CODE, ...(thumb && this.seed % 2 === 0 ? thumbProgram : armProgram)(random, restless));
    rig.put(DATA, ...Array.from({ length: (DATA_END - DATA) / 4 }, () => this.anyValue(random)));
    rig.put(TABLE, LEVEL_TWO | 0x11, ...Array.from({ length: 0xfff }, () => section(0x100000, random(4))));
    for (let address = 0; address < DATA_END; address += SMALL_PAGE_BYTES) {
      const shuffled = address >= DATA && random(3) === 0;
      this.map(address, shuffled ? smallPage(DATA + SMALL_PAGE_BYTES * random(7), random) : address | 0xff2);
    }
  }

  private anyValue(random: Random): number {
    return random(3) === 0 ? pick(EDGES, random) : anyWord(random);
  }

  private map(address: number, descriptor: number): void {
    this.rig.write(LEVEL_TWO + 4 * (address / SMALL_PAGE_BYTES), descriptor, 4);
    this.processor.memory.remap();
  }

  private steer(random: Random): void {
    const { cpu } = this.rig;
    const { architecture } = cpu.model;
    if (random(cpu.memory.bigEndian ? 2 : 200) === 0) {
      const space = architecture === 3 && random(3) === 0 ? 0 : WIDE;
      const order = random(12) === 0 ? BIG_ENDIAN : 0;
      cpu.writeSystemRegister(
        1,
        0,
        space | order | (random(4) === 0 ? 0 : MMU_ENABLED) | (random(0x400) & 0x302),
      );
      cpu.writeSystemRegister(2, 0, TABLE);
      cpu.writeSystemRegister(3, 0, 1);
    }
    const start = pick([ARM_CODE, THUMB_CODE], random);
    if (this.restless && random(100) === 0)
      this.map(start, smallPage(random(4) === 0 ? SPARE_CODE : start, random));
    cpu.setCpsr((anyWord(random) & 0xf00000c0) | pick([0x10, 0x11, 0x12, 0x13, 0x13, 0x00, 0x03], random));
    this.rig.set(...Array.from({ length: 15 }, () => this.anyValue(random)));
    const state = start === THUMB_CODE && architecture === 4 ? 1 : 0;
    cpu.jump(start + (PROGRAM_BYTES / 16) * random(16) + state);
  }

  private pulse(random: Random): void {
    this.processor.setIrq(random(16) === 0);
    this.processor.setFiq(random(48) === 0);
  }
}
