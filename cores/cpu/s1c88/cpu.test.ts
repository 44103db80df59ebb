import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Arena } from "../../kit/arena.ts";
import { Clock } from "../../kit/clock.ts";
import { restoreSnapshot, takeSnapshot } from "../../kit/snapshot.ts";
import { NOT_DIRECT } from "./bus.ts";
import { NMI_LEVEL, S1C88 } from "./cpu.ts";
import { INSTRUCTIONS } from "./instructions.ts";

const TICKS_PER_CYCLE = 4;
const START = 0x1000;
const STACK = 0x2000;
const VECTOR = 0x06;
const HANDLER = 0x0300;
const NOP = 0xff;
const HALT = [0xce, 0xae];
const SLP = [0xce, 0xaf];
const RETE = 0xf9;

/** A bare CPU on sparse memory, with `code` at START and a handler for VECTOR. */
function board(code, registers = {}) {
  const arena = new Arena(0);
  const clock = new Clock(arena);
  const memory = new Map();
  const peek = (address) => memory.get(address) ?? NOP;
  const bus = { read: peek, peek, write: (address, value) => void memory.set(address, value) };
  const cpu = new S1C88(bus, arena, clock, TICKS_PER_CYCLE);
  const poke = (address, bytes) => {
    for (const [index, byte] of bytes.entries()) memory.set(address + index, byte);
  };
  poke(START, code);
  poke(VECTOR, [HANDLER & 0xff, HANDLER >> 8]);
  const initial = { pc: START, sp: STACK, nb: 1, cb: 1, ...registers };
  restoreSnapshot(cpu, new Map([...takeSnapshot(cpu), ...Object.entries(initial)]));
  return {
    ...{ cpu, clock, bus, memory, poke },
    state: () => Object.fromEntries(takeSnapshot(cpu)),
    cycles: () => clock.now / TICKS_PER_CYCLE,
    dump: (address, length) => Array.from({ length }, (_, index) => peek(address + index)),
    runCycles(cycles) {
      clock.deadline = clock.now + cycles * TICKS_PER_CYCLE;
      cpu.run();
    },
  };
}

function executeOne(code, registers) {
  const result = board(code, registers);
  result.cpu.execute();
  return result;
}

const bytesOf = (opcode) => (opcode > 0xff ? [opcode >> 8, opcode & 0xff] : [opcode]);

describe("reset", () => {
  it("masks interrupts, selects bank 1 and page 0, and starts at the vector", () => {
    const { cpu, poke, state } = board([], { sc: 0x3f, nb: 7, cb: 9, ep: 1, xp: 2, yp: 3 });
    poke(0, [0x34, 0x92]);
    cpu.reset();
    expect(state()).toMatchObject({ pc: 0x9234, sc: 0xc0, nb: 1, cb: 1, ep: 0, xp: 0, yp: 0 });
    cpu.reset(VECTOR);
    expect(cpu.codeAddress).toBe(HANDLER);
  });
});

describe("interrupts", () => {
  it("pushes CB, PC and SC in 8 cycles, and RETE brings them back", () => {
    const { cpu, poke, state, cycles, dump } = board([], { pc: 0x9234, nb: 5, cb: 5, sc: 0x4b });
    poke(HANDLER, [RETE]);
    cpu.requestInterrupt(2, VECTOR);
    expect(cpu.takeInterrupt()).toBe(true);
    expect(dump(STACK - 4, 4)).toEqual([0x4b, 0x34, 0x92, 5]);
    expect(state()).toMatchObject({ pc: HANDLER, sp: STACK - 4, sc: 0x8b, instructions: 0 });
    expect(cycles()).toBe(8);
    cpu.execute();
    expect(state()).toMatchObject({ pc: 0x9234, sp: STACK, sc: 0x4b, nb: 5, cb: 5 });
  });

  it.each([0, 1, 2, 3])("at mask %i accepts only higher levels, and masks their own", (mask) => {
    for (let level = 0; level <= NMI_LEVEL; level++) {
      const { cpu, state } = board([], { sc: mask << 6 });
      cpu.requestInterrupt(level, VECTOR);
      expect(cpu.takeInterrupt()).toBe(level > mask);
      expect(state().sc >> 6).toBe(Math.min(Math.max(level, mask), 3));
    }
  });

  it("holds a request back after exactly the instructions that write SC or NB", () => {
    const holding = INSTRUCTIONS.filter(({ opcode, documented }) => {
      const { cpu } = executeOne(bytesOf(opcode), { ba: 1 });
      cpu.requestInterrupt(NMI_LEVEL, VECTOR);
      return documented && !cpu.takeInterrupt();
    });
    expect(holding.map(({ opcode }) => opcode)).toEqual([
      0x9c, 0x9d, 0x9e, 0x9f, 0xaf, 0xf9, 0xcec3, 0xcec4, 0xcecc,
    ]);
  });

  it("lets a far jump finish although a request stands", () => {
    // LD SC,#0; LD NB,#3; JP HL
    const { cpu, runCycles, dump, state } = board([0x9f, 0x00, 0xce, 0xc4, 3, 0xf4], {
      sc: 0xc0,
      hl: 0x8040,
    });
    cpu.requestInterrupt(1, VECTOR);
    runCycles(3 + 4 + 2 + 8);
    expect(state().pc).toBe(HANDLER);
    expect(dump(STACK - 3, 3)).toEqual([0x40, 0x80, 3]);
  });

  it("takes a request that a write raises before the next instruction", () => {
    const { cpu, bus, runCycles, dump } = board([0x68], { hl: 0x2023 }); // LD [HL],A
    const write = bus.write;
    bus.write = (address, value) =>
      address === 0x2023 ? cpu.requestInterrupt(1, VECTOR) : write(address, value);
    runCycles(100);
    expect(dump(STACK - 3, 2)).toEqual([0x01, 0x10]);
  });
});

describe("standby", () => {
  it.each([
    ["HALT", HALT, false],
    ["SLP", SLP, true],
  ])("%s idles until a request above the mask, then returns after itself", (_name, code, sleeping) => {
    const { cpu, runCycles, cycles, dump } = board(code, { sc: 0x40 });
    const changes = [];
    cpu.onHaltChange = () => changes.push([cpu.halted, cpu.sleeping]);
    runCycles(100);
    expect([cycles(), cpu.idle]).toEqual([3, true]);
    cpu.requestInterrupt(1, VECTOR);
    expect(cpu.idle).toBe(true);
    cpu.requestInterrupt(2, VECTOR);
    expect(cpu.idle).toBe(false);
    runCycles(8);
    expect(dump(STACK - 3, 2)).toEqual([0x02, 0x10]);
    expect(changes).toEqual([
      [true, sleeping],
      [false, false],
    ]);
  });

  it("neither executes nor takes an interrupt while stalled", () => {
    const { cpu, runCycles, cycles } = board([]);
    cpu.stalled = true;
    cpu.requestInterrupt(3, VECTOR);
    runCycles(100);
    expect([cpu.idle, cpu.takeInterrupt(), cycles()]).toEqual([true, false, 0]);
    cpu.stalled = false;
    expect(cpu.takeInterrupt()).toBe(true);
  });

  it("stays halted through a saved state", () => {
    const { cpu } = board([]);
    restoreSnapshot(cpu, takeSnapshot(executeOne(SLP).cpu));
    expect([cpu.idle, cpu.sleeping]).toEqual([true, true]);
  });
});

describe("division by zero", () => {
  it.each([0, 0x1234])("keeps HL = %i, sets N and V, and takes vector 2 whatever the mask", (hl) => {
    const { cpu, poke, state, dump, cycles } = board([0xce, 0xd9], { hl, sc: 0xc3 });
    poke(2, [0x78, 0x06]);
    cpu.execute();
    expect(state()).toMatchObject({ hl, pc: 0x0678, sc: 0xcc });
    expect(dump(STACK - 4, 4)).toEqual([0xcc, 0x02, 0x10, 1]);
    expect(cycles()).toBe(13 + 8);
  });
});

describe("banks and pages", () => {
  it("fetches an instruction that crosses from the common area into the bank", () => {
    const { cpu, poke, state } = board([], { pc: 0x7ffe, nb: 3, cb: 3 });
    poke(0x7ffe, [0xc4, 0x11, 0xee]); // LD BA,#mmnn
    poke(0x18000, [0x22]);
    cpu.execute();
    expect(state().ba).toBe(0x2211);
    expect(cpu.codeAddress).toBe(0x18001);
  });

  it("wraps from the end of the bank to address 0", () => {
    const { cpu, poke, state } = board([], { pc: 0xffff, nb: 3, cb: 3 });
    poke(0x1ffff, [0xc4, 0xee, 0xee]);
    poke(0, [0x11, 0x22]);
    cpu.execute();
    expect(state()).toMatchObject({ ba: 0x2211, pc: 2 });
  });

  it("keeps NB until the next branch", () => {
    const { runCycles, state } = board([0xce, 0xc4, 7, NOP, NOP, 0xf4], { hl: 0x8000 });
    runCycles(4 + 2 + 2);
    expect(state()).toMatchObject({ nb: 7, cb: 1 });
    runCycles(2);
    expect(state()).toMatchObject({ nb: 7, cb: 7 });
  });

  it("wraps a 16-bit access inside its page", () => {
    const { memory } = executeOne([0xcf, 0xc4], { ba: 0x2211, hl: 0xffff, ep: 5 }); // LD [HL],BA
    expect([memory.get(0x5ffff), memory.get(0x50000)]).toEqual([0x11, 0x22]);
  });
});

describe("open bus", () => {
  it.each([
    ["the instruction's last byte", [0x44, 0x6e], 0x006e], // LD A,[BR:ll]
    ["the same byte twice for a word", [0xb8, 0x34, 0x20], 0x2020], // LD BA,[hhll]
  ])("holds %s", (_what, code, ba) => {
    const { cpu, bus, memory, state } = board(code, { br: 0x20 });
    bus.read = (address, openBus) => memory.get(address) ?? openBus;
    cpu.execute();
    expect(state().ba).toBe(ba);
  });
});

describe("undocumented opcodes", () => {
  const before = { ba: 0x1111, hl: 0x2222, ix: 0x3333, iy: 0x4444, nb: 9, cb: 9, sc: 0x02 };

  it.each([
    ...[0, 1, 2, 3, 4, 5, 6, 7].map((index) => [0xcfc8 + index, { ba: 0x0911 }]),
    [0xceb3, { hl: 0x0922 }],
    [0xceb7, { ix: 0x0933 }],
    [0xcff6, { ix: 0x0933 }],
    [0xcebb, { iy: 0x0944 }],
    [0xcff7, { iy: 0x0944 }],
  ])("%i reads CB", (opcode, change) => {
    const { state, cycles } = executeOne(bytesOf(opcode), before);
    expect(state()).toMatchObject({ ...before, ...change, pc: START + 2 });
    expect(cycles()).toBe(3);
  });

  it("repeats the CF opcodes that are 0x10 lower", () => {
    for (const [first, last] of [
      [0x10, 0x17],
      [0x1c, 0x1f],
      [0x30, 0x37],
      [0x50, 0x55],
      [0x58, 0x5b],
    ]) {
      for (let opcode = first; opcode <= last; opcode++) {
        const { state, cycles } = executeOne([0xcf, opcode], before);
        expect(state()).toEqual({ ...executeOne([0xcf, opcode - 0x10], before).state(), dataBus: opcode });
        expect(cycles()).toBe(4);
      }
    }
  });

  it("adds an immediate with carry for CE 64 and CE 65", () => {
    expect(executeOne([0xce, 0x64, 0x01, 0x10], before).state()).toMatchObject({ ba: 0x2113, pc: START + 4 });
    expect(executeOne([0xce, 0x65, 0x01, 0x10], before).state()).toMatchObject({ hl: 0x3224, pc: START + 4 });
  });

  it("skips a byte in 16 cycles for 7C", () => {
    const { state, cycles } = executeOne([0x7c, 0x80], before);
    expect(state()).toMatchObject({ ...before, pc: START + 2 });
    expect(cycles()).toBe(16);
  });

  it("passes over the others", () => {
    expect(executeOne([0xcf, 0x80], before).state()).toMatchObject({ ...before, pc: START + 2 });
  });

  it.each([
    0xfe, 0xceab, 0xceac, 0xcead, 0xcedc, 0xcf46, 0xcf47, 0xcf4e, 0xcf4f, 0xcf56, 0xcf57, 0xcf5e, 0xcf5f,
  ])("%i locks the CPU until a reset", (opcode) => {
    const { cpu, runCycles } = board(bytesOf(opcode));
    runCycles(100);
    cpu.requestInterrupt(NMI_LEVEL, VECTOR);
    expect([cpu.instructions, cpu.idle, cpu.halted, cpu.takeInterrupt()]).toEqual([1, true, false, false]);
    cpu.reset();
    expect(cpu.idle).toBe(false);
  });
});

describe("run", () => {
  const MEMORY_BYTES = 0x20000;

  /**
   * Random code everywhere, on a bus where some writes raise or drop a request or take the bus away, and
   * where every eighth page is open bus.
   */
  function randomBoard(noise, registers, fetchesDirectly) {
    const arena = new Arena(MEMORY_BYTES);
    const clock = new Clock(arena);
    const memory = arena.uint8(MEMORY_BYTES);
    for (let at = 0; at < MEMORY_BYTES; at += noise.length)
      memory.set(noise.subarray(0, MEMORY_BYTES - at), at);
    const isOpen = (page) => page % 8 === 7;
    const peek = (address) => memory[address % MEMORY_BYTES];
    const directPage = (page) =>
      isOpen(page) ? NOT_DIRECT : memory.byteOffset + ((page << 8) % MEMORY_BYTES);
    const bus = {
      peek,
      directPage: fetchesDirectly ? directPage : undefined,
      read: (address, openBus) => (isOpen(address >> 8) ? openBus : peek(address)),
      write(address, value) {
        memory[address % MEMORY_BYTES] = value;
        if (address % 7 === 0) cpu.requestInterrupt(value & 3, value & 0xfe);
        if (address % 61 === 0) cpu.stalled = true;
      },
    };
    const cpu = new S1C88(bus, arena, clock, TICKS_PER_CYCLE);
    restoreSnapshot(cpu, new Map([...takeSnapshot(cpu), ...Object.entries(registers)]));
    return { cpu, clock, memory };
  }

  it("with direct fetches equals taking an interrupt or else executing over the bus, a step at a time", () => {
    const noise = fc.uint8Array({ minLength: 499, maxLength: 499 });
    const registers = fc.record({
      pc: fc.nat(0xffff),
      sp: fc.nat(0xffff),
      sc: fc.nat(0xff),
      cb: fc.nat(0xff),
    });
    const slices = fc.array(fc.tuple(fc.integer({ min: 1, max: 400 }), fc.nat(3)), {
      minLength: 10,
      maxLength: 10,
    });
    let executed = 0;
    const property = fc.property(noise, registers, slices, (noise, registers, slices) => {
      const fast = randomBoard(noise, registers, true);
      const stepped = randomBoard(noise, registers, false);
      for (const [cycles, level] of slices) {
        for (const { cpu, clock } of [fast, stepped]) {
          if (cpu.idle && !cpu.stalled && !cpu.halted) cpu.reset(cycles & 0xfe);
          cpu.stalled = false;
          cpu.requestInterrupt(level, VECTOR);
          clock.deadline = clock.now + cycles * TICKS_PER_CYCLE;
        }
        fast.cpu.run();
        while (stepped.clock.now < stepped.clock.deadline && !stepped.cpu.idle) {
          if (!stepped.cpu.takeInterrupt()) stepped.cpu.execute();
        }
        expect([takeSnapshot(fast.cpu), fast.clock.now]).toEqual([
          takeSnapshot(stepped.cpu),
          stepped.clock.now,
        ]);
      }
      expect(Buffer.compare(fast.memory, stepped.memory)).toBe(0);
      executed += fast.cpu.instructions;
    });
    fc.assert(property, { seed: 88, numRuns: 200 });
    expect(executed).toBeGreaterThan(40_000);
  });
});
