import { describe, expect, it } from "vitest";
import { ArmRig, CODE, mcr, mrc, NOTHING, section, TABLE, WIDE } from "../../../roms-test/support/arm-rig.ts";
import { restoreSnapshot, takeSnapshot } from "../../kit/snapshot.ts";
import { ARM710A, ARM720T } from "./model.ts";

const LDR = 0xe5910000; // ldr r0, [r1]
const STR = 0xe5810000;
const LDRH = 0xe1d100b0;
const MOV_PC_R1 = 0xe1a0f001;
const movR0 = (value) => 0xe3a00000 | value;

const VIRTUAL = 0x80000000;
const PHYSICAL = 0x100000;
const LEVEL_TWO = 0x8000;
const DOMAIN = 5;
const [CLOSED, CLIENT, RESERVED, MANAGER] = [0, 1, 2, 3];
const [ALIGNMENT, SYSTEM, ROM] = [0x002, 0x100, 0x200];
const COARSE = LEVEL_TWO | (DOMAIN << 5) | 0x11;
const FINE = LEVEL_TWO | (DOMAIN << 5) | 0x13;
const subpages = (...permissions) =>
  permissions.reduce((bits, each, index) => bits | (each << (4 + 2 * index)), 0);
const OPEN = subpages(3, 3, 3, 3);

function mapped(model, levelOne, levelTwo = 0, { access = CLIENT, control = 0 } = {}) {
  const rig = new ArmRig(model).bootWithMmu(control).map(VIRTUAL, levelOne);
  return rig.put(LEVEL_TWO, ...Array(64).fill(levelTwo)).setSystem(3, CLIENT | (access << (2 * DOMAIN)));
}

/** Runs one access in a mode, and returns the fault status or "ok". */
function attempt(rig, word, address, mode = 0x13) {
  rig.cpu.setCpsr(mode);
  rig.cpu.jump(CODE);
  rig.set(0, address).run(word);
  if (rig.cpu.codeAddress === CODE + 4) return "ok";
  expect([rig.cpu.codeAddress, rig.cpsr, rig.register(14)]).toEqual([0x10, 0x97, CODE + 8]);
  rig.run(mrc(5, 2), mrc(6, 3));
  expect(rig.register(3)).toBe(address);
  return rig.register(2);
}

/** The physical address that a load from `address` reaches. */
function reached(rig, address) {
  for (let at = PHYSICAL; at < PHYSICAL + 0x20000; at += 4) rig.write(at, at, 4);
  expect(attempt(rig, LDR, address)).toBe("ok");
  return rig.register(0);
}

describe.each([
  ["ARM710a", ARM710A],
  ["ARM720T", ARM720T],
])("the MMU of the %s", (_, model) => {
  it.each([
    ["a section", section(PHYSICAL, 3, DOMAIN), 0, 0x12344, 0x112344],
    ["a large page", COARSE, 0x110000 | OPEN | 1, 0xabc8, 0x11abc8],
    ["a small page", COARSE, 0x113000 | OPEN | 2, 0x5bc8, 0x113bc8],
  ])("translates %s", (_, levelOne, levelTwo, offset, physical) => {
    expect(reached(mapped(model, levelOne, levelTwo), VIRTUAL + offset)).toBe(physical);
  });

  it("indexes a coarse table by bits 19:12", () => {
    const rig = mapped(model, COARSE).put(LEVEL_TWO + 4 * 0xfe, 0x113000 | OPEN | 2);
    expect(reached(rig, VIRTUAL + 0xfe008)).toBe(0x113008);
  });

  it.each([
    ["section translation", 0, 0, CLIENT, 0x05],
    ["page translation", COARSE, 0, CLIENT, 0x57],
    ["page translation, before its domain", COARSE, 0, CLOSED, 0x57],
    ["page translation, for type 3 in a coarse table", COARSE, PHYSICAL | OPEN | 3, CLIENT, 0x57],
    ["section domain", section(PHYSICAL, 0, DOMAIN), 0, CLOSED, 0x59],
    ["section domain, for the reserved access value", section(PHYSICAL, 3, DOMAIN), 0, RESERVED, 0x59],
    ["page domain", COARSE, PHYSICAL | 2, CLOSED, 0x5b],
    ["section permission", section(PHYSICAL, 0, DOMAIN), 0, CLIENT, 0x5d],
    ["page permission", COARSE, PHYSICAL | 2, CLIENT, 0x5f],
    ["section bus", section(NOTHING, 3, DOMAIN), 0, CLIENT, 0x58],
    ["page bus", COARSE, NOTHING | OPEN | 2, CLIENT, 0x5a],
    ["no, in a manager's domain,", section(PHYSICAL, 0, DOMAIN), 0, MANAGER, "ok"],
  ])("reports a fault of %s", (_, levelOne, levelTwo, access, status) => {
    const rig = mapped(model, levelOne, levelTwo, { access });
    expect([LDR, STR].map((word) => attempt(rig, word, VIRTUAL + 8))).toEqual([status, status]);
  });

  it("reports misalignment first, with the MMU on or off, and never for a byte", () => {
    expect(attempt(mapped(model, 0, 0, { control: ALIGNMENT }), LDR, VIRTUAL + 2)).toBe(0x01);
    const rig = new ArmRig(model).boot().setSystem(1, WIDE | ALIGNMENT);
    const [ldrb, ldm] = [0xe5d10000, 0xe8910001];
    expect([ldrb, LDR, STR, ldm].map((word) => attempt(rig, word, PHYSICAL + 1))).toEqual(["ok", 1, 1, 1]);
  });

  it.each([
    [0, 0, "----"],
    [0, SYSTEM, "r---"],
    [0, ROM, "r-r-"],
    [0, SYSTEM | ROM, "----"],
    [1, 0, "rw--"],
    [2, 0, "rwr-"],
    [3, 0, "rwrw"],
  ])("with permission %d and control bits %d allows %s", (permission, control, expected) => {
    const rig = mapped(model, section(PHYSICAL, permission, DOMAIN), 0, { control });
    const allowed = (mode) =>
      (attempt(rig, LDR, VIRTUAL, mode) === "ok" ? "r" : "-") +
      (attempt(rig, STR, VIRTUAL, mode) === "ok" ? "w" : "-");
    expect(allowed(0x13) + allowed(0x10)).toBe(expected);
  });

  it.each([
    ["small", 2, 0x400],
    ["large", 1, 0x4000],
  ])("protects each quarter of a %s page by itself", (_, type, quarter) => {
    const rig = mapped(model, COARSE, PHYSICAL | subpages(3, 0, 3, 0) | type);
    const offsets = [quarter - 4, quarter, 2 * quarter, 4 * quarter - 4];
    expect(offsets.map((offset) => attempt(rig, LDR, VIRTUAL + offset))).toEqual(["ok", 0x5f, "ok", 0x5f]);
  });

  it("checks LDRT and STRT as User mode, and only those", () => {
    const rig = mapped(model, section(PHYSICAL, 1, DOMAIN));
    const words = [LDR, 0xe4b10000, 0xe4a10000, STR];
    expect(words.map((word) => attempt(rig, word, VIRTUAL))).toEqual(["ok", 0x5d, 0x5d, "ok"]);
  });

  it.each([
    ["a pre-indexed LDR", 0xe5b10004, VIRTUAL + 4],
    ["a post-indexed STR", 0xe4810004, VIRTUAL + 4],
    ["LDM", 0xe8b10005, VIRTUAL + 8],
    ["STM", 0xe8a10005, VIRTUAL + 8],
    ["SWP", 0xe1010092, VIRTUAL],
  ])("leaves the base updated and the destination alone when %s aborts", (_, word, base) => {
    const rig = mapped(model, 0).set(7, VIRTUAL, 9);
    rig.run(word);
    expect([rig.cpu.codeAddress, rig.register(0), rig.register(1), rig.register(2)]).toEqual([
      0x10,
      7,
      base,
      9,
    ]);
  });

  it("stops loading where an LDM aborts, restores its base and reports the first bad address", () => {
    const rig = mapped(model, COARSE, PHYSICAL | subpages(3, 0, 0, 0) | 2).put(
      PHYSICAL + 0x3f8,
      10,
      11,
      12,
      13,
    );
    rig.set(0, VIRTUAL + 0x3f8, 2).run(0xe8918007); // ldm r1, {r0, r1, r2, pc}
    expect([0, 1, 2].map((index) => rig.register(index))).toEqual([10, VIRTUAL + 0x3f8, 2]);
    expect([rig.cpu.codeAddress, rig.cpu.cp15.faultAddress >>> 0]).toEqual([0x10, VIRTUAL + 0x400]);
  });

  it("undoes a swap whose write aborts", () => {
    const rig = mapped(model, section(PHYSICAL, 0, DOMAIN), 0, { control: ROM }).put(PHYSICAL, 5);
    expect(attempt(rig, 0xe1010092, VIRTUAL)).toBe(0x5d);
    expect([rig.register(0), rig.word(PHYSICAL)]).toEqual([0, 5]);
  });

  it("leaves the fault status and address alone on a prefetch abort", () => {
    const rig = mapped(model, COARSE);
    attempt(rig, LDR, VIRTUAL + 8);
    rig.cpu.setCpsr(0x10);
    rig.set(0, 0x90000000).run(MOV_PC_R1);
    rig.step();
    expect([rig.cpu.codeAddress, rig.cpsr, rig.register(14)]).toEqual([0x0c, 0x97, 0x90000004]);
    expect([rig.cpu.cp15.faultStatus, rig.cpu.cp15.faultAddress >>> 0]).toEqual([0x57, VIRTUAL + 8]);
  });

  it("aborts on a prefetched instruction only if it is reached", () => {
    const after = (last) => {
      const rig = mapped(model, 0).set(CLIENT, CODE).put(0xffff8, mcr(3, 0), last).put(CODE, movR0(7));
      rig.cpu.jump(0xffff8);
      rig.step(3);
      return rig.cpu.codeAddress;
    };
    expect([after(MOV_PC_R1), after(movR0(1))]).toEqual([CODE + 4, 0x0c]);
  });

  describe("on turning the MMU on", () => {
    const about = (...following) => {
      const rig = new ArmRig(model).boot().map(0, section(PHYSICAL)).setSystem(2, TABLE).setSystem(3, CLIENT);
      const [addR2, addR3] = [0xe2822001, 0xe2833001];
      rig.put(CODE, mcr(1, 0), addR2, addR2, addR2).put(CODE + 4, ...following);
      return rig.put(PHYSICAL + CODE, addR3, addR3, addR3, addR3).set(WIDE | 1, CODE + 8);
    };

    it("runs two more instructions from the old mapping, across a snapshot too", () => {
      let rig = about();
      for (let step = 0; step < 4; step++) {
        rig.step();
        const snapshot = takeSnapshot(rig);
        rig = new ArmRig(model);
        restoreSnapshot(rig, snapshot);
      }
      expect([rig.register(2), rig.register(3)]).toEqual([2, 1]);
    });

    it("drops the second of them if the first branches, even to it", () => {
      const rig = about(MOV_PC_R1);
      rig.step();
      expect(rig.cpu.disassemble(CODE + 4).text).toBe("mov pc, r1");
      rig.step(2);
      expect([rig.register(2), rig.register(3)]).toEqual([0, 1]);
    });
  });

  it("runs two more privileged instructions after an MSR to User mode", () => {
    const rig = mapped(model, 0).map(0, section(0, 1)).set(0x10);
    rig.run(0xe129f000, movR0(1), movR0(2), movR0(3));
    expect([rig.register(0), rig.cpu.codeAddress]).toEqual([2, 0x0c]);
  });

  it.each([
    ["with the TLB flushed", model === ARM710A ? mcr(5, 0) : mcr(8, 0, 0, 7)],
    ["with its entry purged", model === ARM710A ? mcr(6, 1) : mcr(8, 1, 1, 7)],
    ["with no maintenance", 0xe1a00000],
  ])("follows a descriptor that the program rewrites, %s", (_, maintenance) => {
    const rig = mapped(model, COARSE, PHYSICAL | OPEN | 2)
      .put(PHYSICAL, 1)
      .put(PHYSICAL + 0x1000, 2);
    const [strNextToIt, strR3R2, ldrR4] = [0xe5823100, 0xe5823000, 0xe5914000];
    rig.set(0, VIRTUAL, LEVEL_TWO, (PHYSICAL + 0x1000) | OPEN | 2);
    rig.run(strNextToIt, LDR, strNextToIt, strR3R2, maintenance, ldrR4);
    expect([rig.register(0), rig.register(4)]).toEqual([1, 2]);
  });

  it("lets the debugger look through any protection without a trace, and sees what it pokes", () => {
    const rig = mapped(model, section(PHYSICAL, 0, DOMAIN), 0, { access: CLOSED }).put(PHYSICAL, 0x55);
    const [physical, virtual] = rig.cpu.spaces;
    const before = takeSnapshot(rig.cpu);
    virtual.poke(VIRTUAL + 1, 0x66);
    expect([virtual.peek(VIRTUAL), virtual.peek(0x90000000), physical.peek(PHYSICAL + 1)]).toEqual([
      0x55, 0, 0x66,
    ]);
    expect(takeSnapshot(rig.cpu)).toEqual(before);
    rig.step(2);
    physical.poke(TABLE, 0);
    rig.step();
    expect(rig.cpu.codeAddress).toBe(0x0c);
  });
});

describe("what only the ARM720T's MMU has", () => {
  it("translates tiny pages through a fine table, which is a fault on the ARM710a", () => {
    const withTinyPage = (model) =>
      mapped(model, FINE).put(LEVEL_TWO + 4 * 0x3fd, 0x113c00 | subpages(1) | 3);
    const address = VIRTUAL + 0xff7f8;
    expect(reached(withTinyPage(ARM720T), address)).toBe(0x113ff8);
    expect(attempt(withTinyPage(ARM720T), LDR, address, 0x10)).toBe(0x5f);
    expect(attempt(withTinyPage(ARM720T), LDR, address + 8)).toBe(0x57);
    expect(attempt(withTinyPage(ARM710A), LDR, address) & 0xf).toBe(0x05);
  });

  it("takes small and large pages in a fine table", () => {
    expect(reached(mapped(ARM720T, FINE, 0x113000 | OPEN | 2), VIRTUAL + 0x1c08)).toBe(0x113c08);
    expect(reached(mapped(ARM720T, FINE, 0x110000 | OPEN | 1), VIRTUAL + 0x9c08)).toBe(0x119c08);
  });

  it("faults on a misaligned halfword", () => {
    const rig = new ArmRig(ARM720T).boot().setSystem(1, ALIGNMENT);
    expect([2, 1].map((offset) => attempt(rig, LDRH, PHYSICAL + offset))).toEqual(["ok", 0x01]);
  });

  it("relocates the lowest 32 MB by the process ID, two instructions late, and reports the new address", () => {
    const rig = mapped(ARM720T, section(PHYSICAL)).put(PHYSICAL + CODE + 12, movR0(3), 0xe5912000);
    rig.set(VIRTUAL | 0x1234, 0x1f00000).run(mcr(13, 0), mrc(13, 4), movR0(1), movR0(2));
    expect([rig.register(0), rig.register(4)]).toEqual([3, VIRTUAL]);
    rig.step();
    expect([rig.cpu.codeAddress, rig.cpu.cp15.faultAddress >>> 0]).toEqual([0x10, VIRTUAL + 0x1f00000]);
    expect([0x1ffffff, 0x2000000].map((address) => rig.cpu.cp15.relocate(address) >>> 0)).toEqual([
      VIRTUAL + 0x1ffffff,
      0x2000000,
    ]);
  });

  it("keeps the trace process ID apart", () => {
    const rig = new ArmRig(ARM720T).boot().set(0x12345678);
    rig.run(mcr(13, 0, 1), mrc(13, 1, 1), mrc(13, 2));
    expect([rig.register(1), rig.register(2)]).toEqual([0x12345678, 0]);
  });
});
