import { describe, expect, it } from "vitest";
import { ArmRig, CODE, mcr, mrc, WIDE } from "../../../roms-test/support/arm-rig.ts";
import { ARM710A, ARM710T, ARM720T } from "./model.ts";

const MODELS = [
  ["ARM710a", ARM710A],
  ["ARM720T", ARM720T],
];
const NOP = 0xe1a00000;
const SVC = 0xef000000;
const UNDEFINED = 0xe7f000f0;
const MSR_CPSR_R0 = 0xe129f000;
const MSR_CONTROL_R0 = 0xe121f000;
const MSR_FLAGS_R0 = 0xe128f000;
const MOV_PC_R0 = 0xe1a0f000;
const MOVS_PC_LR = 0xe1b0f00e;
const MUL_R0_R1_R2 = 0xe0000291;
const CARRY = 0x20000000;
const DATA = 0x8000;

describe.each(MODELS)("%s", (_, model) => {
  const booted = () => new ArmRig(model).boot();

  it.each([
    ["SWI", SVC, 0x08, 0x93],
    ["an undefined instruction", UNDEFINED, 0x04, 0x9b],
    ["a coprocessor operation", 0xee000100, 0x04, 0x9b],
    ["LDC to CP15", 0xed900f00, 0x04, 0x9b],
  ])("enters the handler of %s with I set, and returns", (_, word, vector, control) => {
    const rig = booted();
    rig.cpu.setCpsr(CARRY | 0x10);
    expect(rig.run(word)).toBe(3);
    expect([rig.cpu.codeAddress, rig.cpsr, rig.register(14)]).toEqual([vector, CARRY | control, CODE + 4]);
    rig.run(MOVS_PC_LR);
    expect([rig.cpu.codeAddress, rig.cpsr]).toEqual([CODE + 4, CARRY | 0x10]);
  });

  it("takes FIQ before IRQ, and neither while it is masked", () => {
    const rig = booted();
    rig.cpu.setIrq(true);
    rig.cpu.setFiq(true);
    expect(rig.cpu.takeInterrupt()).toBe(true);
    expect([rig.cpu.codeAddress, rig.cpsr, rig.register(14), rig.clock.now]).toEqual([
      0x1c,
      0xd1,
      CODE + 4,
      3,
    ]);
    expect(rig.cpu.takeInterrupt()).toBe(false);
    rig.cpu.setFiq(false);
    rig.run(0xe25ef004); // subs pc, lr, #4
    expect(rig.cpu.takeInterrupt()).toBe(true);
    expect([rig.cpu.codeAddress, rig.cpsr, rig.register(14)]).toEqual([0x18, 0x92, CODE + 4]);
    expect(rig.cpu.instructions).toBe(1);
  });

  it("ends a burst as soon as an instruction unmasks a standing interrupt", () => {
    const rig = booted().set(0x13).put(CODE, NOP, MSR_CPSR_R0, NOP);
    rig.cpu.setCpsr(0x93);
    rig.cpu.setIrq(true);
    rig.clock.deadline = 100;
    rig.cpu.run();
    expect(rig.cpu.codeAddress).toBe(CODE + 8);
  });

  it("wakes from a halt on a masked interrupt, but not while its clock is stopped", () => {
    const { cpu } = new ArmRig(model);
    cpu.halt();
    expect(cpu.idle).toBe(true);
    cpu.setIrq(true);
    expect([cpu.idle, cpu.takeInterrupt()]).toEqual([false, false]);
    cpu.halt();
    expect(cpu.idle).toBe(false);
    cpu.setStopped(true);
    expect(cpu.idle).toBe(true);
  });

  it("takes the carry of LSL #n from bit 32 - n, and of a rotated immediate from bit 31", () => {
    const carryAfter = (word, value) => {
      const rig = booted().set(value);
      rig.run(word);
      return (rig.cpsr & CARRY) !== 0;
    };
    for (let amount = 1; amount < 32; amount++) {
      const lsls = 0xe1b00000 | (amount << 7);
      expect([carryAfter(lsls, 1 << (32 - amount)), carryAfter(lsls, ~(1 << (32 - amount)))]).toEqual([
        true,
        false,
      ]);
    }
    expect(carryAfter(0xe3b00102, 0)).toBe(true); // movs r0, #0x80000000
    expect(carryAfter(0xe3b00101, 0)).toBe(false); // movs r0, #0x40000000
  });

  it.each([
    ["MOV", MOV_PC_R0],
    ["LDR", 0xe591f000],
    ["LDM", 0xe8918000],
  ])("clears the low two bits of what %s writes to R15", (_, word) => {
    const rig = booted().set(0x2003, DATA).put(DATA, 0x2003);
    rig.run(word);
    expect([rig.cpu.codeAddress, rig.cpsr]).toEqual([0x2000, 0x13]);
  });

  it("runs on in Undefined mode, with its own stack, and takes interrupts there", () => {
    const rig = booted().set(0x1b);
    rig.run(0xe3a0d001, MSR_CPSR_R0, 0xe3a0d002); // mov sp, #1 ... mov sp, #2
    rig.cpu.setIrq(true);
    rig.cpu.takeInterrupt();
    rig.run(0xe25ef004); // subs pc, lr, #4
    expect([rig.cpsr, rig.register(13), rig.cpu.codeAddress]).toEqual([0x1b, 2, CODE + 12]);
    rig.set(0x13).run(MSR_CPSR_R0);
    expect(rig.register(13)).toBe(1);
  });

  it("stores R15 as the address plus 12, and rotates a misaligned load", () => {
    const rig = booted()
      .set(0, DATA)
      .put(DATA + 4, 0x44332211);
    rig.run(0xe581f000, 0xe5910005); // str pc, [r1]; ldr r0, [r1, #5]
    expect([rig.word(DATA), rig.register(0)]).toEqual([CODE + 12, 0x11443322]);
  });

  it("reverses the byte lanes when big-endian", () => {
    const rig = booted()
      .setSystem(1, WIDE | 0x80)
      .set(0, DATA, 0xaa)
      .put(DATA, 0x11223344);
    rig.run(0xe5d10000, 0xe5d13001, 0xe5c12003, 0xe5c12002); // ldrb r0 and r3; strb r2 twice
    expect([rig.register(0), rig.register(3), rig.word(DATA)]).toEqual([0x11, 0x22, 0x1122aaaa]);
  });

  it("traps CP15 accesses in User mode", () => {
    const rig = booted();
    rig.cpu.setCpsr(0x10);
    rig.run(mrc(0, 0));
    expect([rig.cpu.codeAddress, rig.register(0)]).toEqual([0x04, 0]);
  });

  it.each([
    ["a failed condition", 0x01a00000, 1],
    ["MOV", NOP, 1],
    ["a shift by a register", 0xe1a00210, 2],
    ["MOV to R15", MOV_PC_R0, 3],
    ["a shift by a register into R15", 0xe1a0f210, 4],
    ["MRS", 0xe10f0000, 1],
    ["LDR", 0xe5910000, 3],
    ["LDR of R15", 0xe591f000, 5],
    ["STR", 0xe5810000, 2],
    ["LDM of 3", 0xe891001c, 5],
    ["LDM of 3 with R15", 0xe891800c, 7],
    ["STM of 3", 0xe881001c, 4],
    ["SWP", 0xe1010092, 4],
    ["B", 0xea000000, 3],
    ["BL", 0xeb000000, 3],
    ["MRC", mrc(0, 0), 4],
    ["MCR", mcr(7, 0), 4],
  ])("times %s", (_, word, cycles) => {
    expect(booted().set(0, DATA).run(word)).toBe(cycles);
  });
});

describe("the ARM710a against the ARM720T", () => {
  /** What `look` sees on each after the same instructions. */
  function onBoth(values, words, look) {
    return [ARM710A, ARM720T].map((model) => {
      const rig = new ArmRig(model).boot().set(...values);
      return look(rig, rig.run(...words));
    });
  }
  const traps = (word) => onBoth([DATA, DATA], [word], (rig) => rig.cpu.codeAddress === 0x04);

  it.each([
    ["BX", 0xe12fff10],
    ["LDRH", 0xe1d100b0],
    ["STRH", 0xe1c100b0],
    ["LDRSB", 0xe1d100d0],
    ["LDRSH", 0xe1d100f0],
    ["UMULL", 0xe0832190],
    ["SMLAL", 0xe0e32190],
    ["a write to c8", mcr(8, 0, 1, 6)],
    ["c13", mrc(13, 0)],
    ["c15", mrc(15, 0)],
  ])("has %s only on the ARM720T", (_, word) => {
    expect(traps(word)).toEqual([true, false]);
  });

  it("traps c9 to c12 and c14 on both, and accepts cache and TLB flushes on both", () => {
    for (const register of [9, 10, 11, 12, 14]) expect(traps(mcr(register, 0))).toEqual([true, true]);
    for (const word of [mcr(7, 0), mcr(7, 0, 0, 7), mcr(8, 0, 0, 7)])
      expect(traps(word)).toEqual([false, false]);
  });

  it("has System mode and the T bit only on the ARM720T", () => {
    expect(onBoth([0x1f], [MSR_CPSR_R0], (rig) => rig.cpsr)).toEqual([0x13, 0x1f]);
    expect(onBoth([0x33], [0xe169f000, MOVS_PC_LR], (rig) => rig.cpsr)).toEqual([0x13, 0x33]); // msr spsr, r0
  });

  it("has a field mask in MSR only on the ARM720T", () => {
    expect(onBoth([0xf00000d2], [MSR_CONTROL_R0], (rig) => rig.cpsr)).toEqual([0xf00000d2, 0xd2]);
    expect(onBoth([0xf00000d2], [MSR_FLAGS_R0], (rig) => rig.cpsr)).toEqual([0xf0000013, 0xf0000013]);
  });

  it.each([
    [0, 1, 1],
    [1, 1, 1],
    [2, 2, 1],
    [7, 2, 1],
    [8, 3, 1],
    [0xff, 5, 1],
    [0x100, 5, 2],
    [0xffffff, 13, 3],
    [0x1fffffff, 15, 4],
    [0x20000000, 16, 4],
    [-1, 16, 1],
    [-257, 16, 2],
  ])("multiplies by %d in %d or %d internal cycles", (multiplier, v3, v4) => {
    expect(onBoth([0, 3, multiplier], [MUL_R0_R1_R2], (_, cycles) => cycles)).toEqual([1 + v3, 1 + v4]);
  });

  it("ends a long multiply by -1 early only if it is signed, and adds a cycle to accumulate", () => {
    const cycles = (word) => new ArmRig(ARM720T).boot().set(5, -1).run(word);
    const [umull, smull, smlal, mla] = [0xe0832190, 0xe0c32190, 0xe0e32190, 0xe0232190].map(cycles);
    expect({ umull, smull, smlal, mla }).toEqual({ umull: 6, smull: 3, smlal: 4, mla: 3 });
  });

  it("gives zero for MUL with Rd = Rm on the ARM710a", () => {
    expect(onBoth([6, 7], [0xe0000190], (rig) => rig.register(0))).toEqual([0, 42]);
  });

  it("has its own ID", () => {
    expect(onBoth([], [mrc(0, 0)], (rig) => rig.register(0))).toEqual([0x41047100, 0x41807204]);
    const rig = new ArmRig(ARM710T);
    rig.run(mrc(0, 0));
    expect(rig.register(0)).toBe(0x41807100);
  });

  it.each([
    [1, 0x330, 0x370],
    [2, 0x12345678, 0x12344000],
    [3, 0x12345678, 0x12345678],
    [5, 0x1f7, 0xf7],
    [6, 0x12345678, 0x12345678],
  ])("reads back c%d only on the ARM720T", (register, written, read) => {
    expect(onBoth([written], [mcr(register, 0), mrc(register, 1)], (rig) => rig.register(1))).toEqual([
      0,
      read,
    ]);
  });

  it("has high vectors only on the ARM720T", () => {
    expect(onBoth([WIDE | 0x2000], [mcr(1, 0), SVC], (rig) => rig.cpu.codeAddress)).toEqual([8, 0xffff0008]);
  });

  it("has 26-bit modes only on the ARM710a, which starts in one", () => {
    expect([ARM710A, ARM720T].map((model) => new ArmRig(model).cpsr)).toEqual([0xc3, 0xd3]);
    expect(onBoth([0x02], [MSR_CPSR_R0], (rig) => rig.cpsr)).toEqual([0x02, 0x12]);
    expect(onBoth([0], [mcr(1, 0)], (rig) => rig.cpsr)).toEqual([0x03, 0x13]);
  });
});

describe("26-bit modes", () => {
  const STATUS = 0x0c000003;
  const atReset = () => {
    const rig = new ArmRig(ARM710A);
    rig.cpu.jump(CODE);
    return rig;
  };

  it("shows the status in R15 as the second operand, when stored and when linked, but not as the first", () => {
    const rig = atReset().set(0, 0, DATA);
    rig.run(0xe1a0000f, 0xe28f1000, 0xe582f000, 0xeb000000); // mov r0, pc; add r1, pc, #0; str pc, [r2]; bl
    expect([rig.register(0), rig.register(1), rig.word(DATA), rig.register(14)]).toEqual([
      STATUS | (CODE + 8),
      CODE + 12,
      STATUS | (CODE + 20),
      STATUS | (CODE + 16),
    ]);
  });

  it.each([
    ["MOV", MOV_PC_R0, 0x2000, 0xc3],
    ["MOVS", 0xe1b0f000, 0x2000, 0xa0000082],
    ["LDM", 0xe8918000, 0x2000, 0xc3],
    ["LDM with ^", 0xe8d18000, 0x2000, 0xa0000082],
    ["TEQP", 0xe330f000, CODE + 4, 0xa0000082],
  ])("writes R15 with %s", (_, word, pc, cpsr) => {
    const rig = atReset().set(0xa8002002, DATA).put(DATA, 0xa8002002);
    rig.run(word);
    expect([rig.cpu.codeAddress, rig.cpsr]).toEqual([pc, cpsr]);
  });

  it("lets User mode change only the flags", () => {
    const rig = atReset().set(0, 0xfc000003);
    rig.run(0xe330f000, 0xe331f000); // teqp r0, #0; teqp r1, #0
    expect(rig.cpsr).toBe(0xf0000000);
  });

  it("enters exceptions in 26-bit modes, with the status in R14", () => {
    const rig = atReset();
    rig.cpu.setCpsr(CARRY);
    rig.run(UNDEFINED);
    expect([rig.cpu.codeAddress, rig.cpsr, rig.register(14)]).toEqual([4, CARRY | 0x83, CARRY | (CODE + 4)]);
    rig.run(MOVS_PC_LR);
    rig.cpu.setFiq(true);
    rig.cpu.takeInterrupt();
    expect([rig.cpsr, rig.register(14)]).toEqual([CARRY | 0xc1, CARRY | (CODE + 8)]);
  });

  it("refuses 32-bit modes until 32-bit program space is selected, which widens the mode at once", () => {
    const rig = atReset().set(0xd2, WIDE, 0xe0002000);
    rig.run(MSR_CPSR_R0);
    expect(rig.cpsr).toBe(0xc2);
    rig.run(mcr(1, 1), 0xe1a0f002); // mov pc, r2
    expect([rig.cpsr, rig.cpu.codeAddress]).toEqual([0xd2, 0xe0002000]);
  });

  it("enters a 32-bit mode from a 26-bit one under 32-bit program space, and returns", () => {
    const rig = new ArmRig(ARM710A).boot();
    rig.cpu.setCpsr(CARRY);
    rig.run(SVC);
    expect([rig.cpsr, rig.register(14)]).toEqual([CARRY | 0x93, CODE + 4]);
    rig.run(MOVS_PC_LR);
    expect(rig.cpsr).toBe(CARRY);
  });
});

describe("Thumb state", () => {
  const inThumb = (...halfwords) => {
    const rig = new ArmRig(ARM720T).boot().put(CODE, halfwords[0] | (halfwords[1] << 16));
    rig.cpu.jump(CODE + 1);
    return rig;
  };

  it("takes an interrupt between the halves of a BL, in ARM state, and finishes the call after it", () => {
    const rig = inThumb(0xf001, 0xf802);
    expect(rig.step()).toBe(1);
    rig.cpu.setIrq(true);
    rig.cpu.takeInterrupt();
    expect([rig.cpsr, rig.register(14)]).toEqual([0x92, CODE + 6]);
    rig.run(0xe25ef004); // subs pc, lr, #4
    expect(rig.step()).toBe(3);
    expect([rig.cpsr, rig.cpu.codeAddress, rig.register(14)]).toEqual([0x33, CODE + 0x1008, CODE + 5]);
  });

  it("links a data abort 8 bytes on, and a prefetch abort 4", () => {
    const load = inThumb(0x6800).set(0xf0000000); // ldr r0, [r0]
    load.step();
    expect([load.cpu.codeAddress, load.register(14)]).toEqual([0x10, CODE + 8]);
    const jump = inThumb(0x4700).set(0xf0000003); // bx r0
    jump.step(2);
    expect([jump.cpu.codeAddress, jump.register(14)]).toEqual([0x0c, 0xf0000006]);
  });
});
