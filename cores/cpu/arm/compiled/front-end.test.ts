import { expect, it } from "vitest";
import { ArmRig, CODE, section, TABLE } from "../../../../roms-test/support/arm-rig.ts";
import { EAGER_TUNING } from "../../../compiler/tuning.ts";
import { restoreSnapshot, takeSnapshot } from "../../../kit/snapshot.ts";
import { PAGE_BYTES } from "../bus.ts";
import { ARM720T } from "../model.ts";
import { ABORT_MODE, MODE_MASK, USER_MODE } from "../status.ts";

const MEGABYTE = 0x100000;
const STAY = 0xeafffffe;
const STORE_R1_AT_R2 = 0xe5821000;
const movR0 = (value) => 0xe3a00000 | value;

function compilingRig() {
  const rig = new ArmRig(ARM720T).bootWithMmu().put(0, ...Array(8).fill(STAY));
  rig.cpu.compiler = rig.cpu.createCompiler({ ticksPerSecond: 1, tuning: EAGER_TUNING });
  return rig;
}

/** Runs from `address` to the STAY that follows, and returns R0. */
function call(rig, address) {
  const { cpu, clock } = rig;
  cpu.jump(address);
  clock.deadline = clock.now + 100;
  cpu.run();
  return rig.register(0);
}

/** Calls it until nothing is left to compile, and returns R0. */
function warm(rig, address) {
  for (let round = 0; round < 4; round++) call(rig, address);
  const before = rig.cpu.compiler.compiledInstructions;
  call(rig, address);
  expect(rig.cpu.compiler.compiledInstructions - before).toBeGreaterThan(10);
  return rig.register(0);
}

it("runs an instruction that the one before it has rewritten", () => {
  const rig = compilingRig().put(CODE, STORE_R1_AT_R2, movR0(1), STAY);
  expect(warm(rig.set(0, 0, 0x9000), CODE)).toBe(1);
  expect(call(rig.set(0, movR0(2), CODE + 4), CODE)).toBe(2);
});

it("sees a store to code through another address, which the TLB held before the code was compiled", () => {
  const other = 0x2000;
  const rig = compilingRig().map(MEGABYTE, section(0)).put(other, movR0(1), STAY);
  warm(rig.put(CODE, STORE_R1_AT_R2, STAY).set(0, movR0(1), MEGABYTE + other), CODE);
  expect(warm(rig, other)).toBe(1);
  call(rig.set(0, movR0(2)), CODE);
  expect(call(rig, other)).toBe(2);
});

it("sees a store to code after a store to data in the same page", () => {
  const rig = compilingRig().put(CODE, STORE_R1_AT_R2, movR0(1), STAY);
  warm(rig.set(0, 7, CODE + 0x100), CODE);
  expect(rig.word(CODE + 0x100)).toBe(7);
  expect(call(rig.set(0, movR0(2), CODE + 4), CODE)).toBe(2);
});

it.each([1, 100])("follows a descriptor that moves code, with %i pages compiled", (pages) => {
  const routines = Array.from({ length: pages }, (_, page) => 0x10000 + page * PAGE_BYTES);
  const rig = compilingRig().map(MEGABYTE, section(0)).put(CODE, STORE_R1_AT_R2, STAY);
  for (const address of routines) rig.put(address, movR0(1), STAY).put(MEGABYTE + address, movR0(2), STAY);
  for (const address of routines) warm(rig, MEGABYTE + address);
  call(rig.set(0, section(MEGABYTE), TABLE + 4), CODE);
  expect(routines.map((address) => call(rig, MEGABYTE + address))).toEqual(routines.map(() => 2));
});

it.each([
  ["was closed when it was compiled", 1],
  ["has been closed since", 3],
])("aborts a fetch in User mode from a page that %s", (_, permission) => {
  const rig = compilingRig().map(MEGABYTE, section(MEGABYTE, permission)).put(MEGABYTE, movR0(1), STAY);
  warm(rig.put(CODE, STORE_R1_AT_R2, STAY), MEGABYTE);
  call(rig.set(0, section(MEGABYTE, 1), TABLE + 4), CODE);
  rig.cpu.setCpsr(USER_MODE);
  expect([call(rig, MEGABYTE), rig.cpsr & MODE_MASK]).toEqual([0, ABORT_MODE]);
});

it("loads a block from two pages that lie apart", () => {
  const rig = compilingRig()
    .map(MEGABYTE, section(0))
    .put(0, 5)
    .put(MEGABYTE - 4, 30, 99);
  rig.put(CODE, 0xe8920003, 0xe0800001, STAY); // ldm r2, {r0, r1}; add r0, r0, r1
  expect(warm(rig.set(0, 0, MEGABYTE - 4), CODE)).toBe(35);
});

it("sees what a debugger writes, and the code of a loaded state", () => {
  const rig = compilingRig().put(CODE, movR0(1), STAY);
  const snapshot = takeSnapshot(rig);
  warm(rig, CODE);
  rig.cpu.spaces[1].poke(CODE, 2);
  expect(warm(rig, CODE)).toBe(2);
  restoreSnapshot(rig, snapshot);
  expect(call(rig, CODE)).toBe(1);
});

it.each([
  ["0", 0x000, 0b0000],
  ["0x80000000", 0x102, 0b1000],
])(
  "gives the flags of adding %s to 1, which are not those of subtracting its negative",
  (_, operand, flags) => {
    const rig = compilingRig().put(CODE, 0xe2910000 | operand, STAY); // adds r0, r1, #operand
    warm(rig.set(0, 1), CODE);
    expect(rig.cpsr >>> 28).toBe(flags);
  },
);
