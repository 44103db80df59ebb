import fc from "fast-check";
import { expect, it } from "vitest";
import { ArmRig, CODE, mcr, section, TABLE, WIDE } from "../../../roms-test/support/arm-rig.ts";
import { restoreSnapshot, takeSnapshot } from "../../kit/snapshot.ts";
import { ARM710A, ARM720T } from "./model.ts";

const CODE_WORDS = 0x400;
const LEVEL_TWO = 0x8000;
const BURSTS = 60;

function generator(seed) {
  let state = seed | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
}

/** Random code over random page tables, with registers that point at those tables. */
function randomRig(model, seed, direct) {
  const random = generator(seed);
  const rig = new ArmRig(model, direct).bootWithMmu().setSystem(3, 0x55555555);
  const descriptor = () => (random() & 0x1fff) | 0xc00;
  const levelOne = () => (random() % 2 ? section(random() & 0x100000) : LEVEL_TWO | (random() & 0x1e2) | 1);
  rig.put(TABLE + 4, ...Array.from({ length: 0xfff }, levelOne));
  rig.put(LEVEL_TWO, ...Array.from({ length: 0x400 }, descriptor));
  const instruction = () => (random() % 40 === 0 ? mcr(random() % 14, random() % 15) : random());
  rig.put(CODE, ...Array.from({ length: CODE_WORDS }, instruction));
  // Every handler goes on with whatever follows.
  return rig.put(0, ...Array(8).fill(0xe1b0f00e));
}

/** Steers the CPU back to the code, then runs a burst with `advance`. */
function burst(rig, random, advance) {
  const { cpu, clock } = rig;
  if (random() % 3 === 0) {
    if (random() % 2 === 0)
      rig
        .setSystem(1, (random() & 0x392) | WIDE | 1)
        .setSystem(2, TABLE)
        .setSystem(3, 0x55555555);
    const pointer = () =>
      [TABLE + (random() & 0x3c), LEVEL_TWO + (random() & 0x3c), random() & 0xf0ffff][random() % 3];
    rig.set(...Array.from({ length: 15 }, pointer));
    cpu.jump(CODE + (random() % (4 * CODE_WORDS)));
  }
  cpu.setIrq(random() % 8 === 0);
  cpu.setFiq(random() % 16 === 0);
  const end = clock.now + (random() % 100);
  while (clock.now < end) {
    clock.deadline = end;
    advance(cpu);
  }
}

function outcome(rig) {
  return [rig.clock.now, takeSnapshot(rig.cpu)];
}

it.each([
  ["ARM710a", ARM710A],
  ["ARM720T", ARM720T],
])("runs random code on the %s alike in bursts, stepped with no TLB, and through snapshots", (_, model) => {
  const property = fc.property(fc.noBias(fc.integer()), (seed) => {
    const [fast, plain, moved] = [true, false, true].map((direct) => randomRig(model, seed, direct));
    const randoms = [0, 1, 2].map(() => generator(~seed));
    for (let count = 0; count < BURSTS; count++) {
      burst(fast, randoms[0], (cpu) => cpu.run());
      burst(plain, randoms[1], (cpu) => cpu.takeInterrupt() || cpu.execute());
      burst(moved, randoms[2], (cpu) => cpu.run());
      const snapshot = takeSnapshot(moved.cpu);
      moved.cpu.reset();
      moved.set(1, 2, 3).cpu.registers.spsr = 0;
      restoreSnapshot(moved.cpu, snapshot);
      fast.cpu.disassemble(fast.cpu.codeAddress);
    }
    for (const other of [plain, moved]) {
      expect(outcome(other)).toEqual(outcome(fast));
      expect(Buffer.compare(other.ram, fast.ram)).toBe(0);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 12, endOnFailure: true });
});

it("multiplies 64 bits exactly", () => {
  const property = fc.property(fc.integer(), fc.integer(), fc.boolean(), (first, second, signed) => {
    rig.cpu.jump(CODE);
    rig.set(first, second).run(signed ? 0xe0c32190 : 0xe0832190); // smull or umull r2, r3, r0, r1
    const [left, right] = [first, second].map((value) => BigInt(signed ? value : value >>> 0));
    expect((BigInt(rig.register(3)) << 32n) | BigInt(rig.register(2))).toBe(BigInt.asUintN(64, left * right));
  });
  const rig = new ArmRig(ARM720T).boot();
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
