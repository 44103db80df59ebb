import { describe, expect, test } from "vitest";
import { CYCLES_PER_SECOND, TestRom } from "./test-rom.ts";

/** Seconds between two settings of a flag, taken from the edges of the interrupt request. */
function period(setUp, register, flag) {
  const rom = new TestRom(`
    ld [br:IRQ_PRI1], #0xff
    ld [br:IRQ_PRI2], #0xc0
    ld [br:IRQ_ENA${register}], #${flag}
    ${setUp}
    await IRQ_ACT${register}, ${flag}
    ld [br:IRQ_ACT${register}], #${flag}
    await IRQ_ACT${register}, ${flag}`);
  const changes = rom.watch("irq");
  rom.runTo("done");
  const [first, second] = changes.filter((change) => change.level === 1);
  return (second.cycle - first.cycle) / CYCLES_PER_SECOND;
}

/** An edge is seen at the end of the instruction that it falls in. */
function expectSeconds(actual, expected) {
  expect(Math.abs(actual - expected) * CYCLES_PER_SECOND).toBeLessThan(4);
}

const START = "TIMER_RUN | TIMER_LOAD";

describe("the programmable timers", () => {
  test.for([...[2, 8, 32, 64, 128, 256, 1024, 4096].entries()])(
    "ratio %i divides OSC3 by %i",
    ([ratio, divisor]) => {
      const setUp = `
      ld [br:TMR1_OSC], #FEED_OSC3
      ld [br:TMR1_SCALE], #SCALE_LOW_ON | ${ratio}
      ld [br:TMR1_PRESET], #199
      ld [br:TMR1_CTRL_LOW], #${START}`;
      expectSeconds(period(setUp, 1, "IRQ1_TIMER1_LOW"), (200 * divisor) / 4_000_000);
    },
  );

  test.for([0, 1, 2, 3, 4, 5, 6, 7])(
    "ratio %i divides OSC1 by that power of two, in a high half",
    (ratio) => {
      const setUp = `
      ld [br:TMR1_OSC], #FEED_OSC1
      ld [br:TMR2_OSC], #2
      ld [br:TMR2_SCALE], #SCALE_HIGH_ON | (${ratio} << 4)
      ld [br:TMR2_PRESET + 1], #9
      ld [br:TMR2_CTRL_HIGH], #${START}`;
      expectSeconds(period(setUp, 1, "IRQ1_TIMER2_HIGH"), (10 * 2 ** ratio) / 32_768);
    },
  );

  test.for([1, 2, 3])("timer %i in 16-bit mode follows its low half and sets only the high flag", (timer) => {
    const setUp = `
      ld [br:TMR1_OSC], #FEED_OSC3
      ld [br:TMR${timer}_SCALE], #0x70 | SCALE_LOW_ON
      ld ba, #9999
      ld [TMR${timer}_PRESET], ba
      ld [br:TMR${timer}_CTRL_LOW], #TIMER_16_BIT | ${START}`;
    const flag = `IRQ1_TIMER${timer}_HIGH`;
    expectSeconds(period(setUp, 1, flag), 10_000 / 2_000_000);
    const [flags] = new TestRom(`${setUp}\nawait IRQ_ACT1, ${flag}\nreport [br:IRQ_ACT1]`).results();
    expect(flags & 0x14).toBe(0);
  });

  test.for([
    ["FEED_OSC3", "SCALE_LOW_ON", "TIMER_RUN", true],
    ["FEED_OSC1", "SCALE_LOW_ON", "TIMER_RUN", false],
    ["FEED_OSC3", "SCALE_HIGH_ON", "TIMER_RUN", false],
    ["FEED_OSC3", "SCALE_LOW_ON", "0", false],
  ])("with %s, %s and %s, counting is %s", ([feed, scale, run, counts]) => {
    const rom = new TestRom(`
      ld [br:TMR1_OSC], #${feed}
      ld [br:TMR2_SCALE], #${scale}
      ld [br:TMR2_CTRL_LOW], #${run}
      report [br:TMR2_COUNT]`);
    // The write takes 4 cycles, which is 8 steps at 2 MHz.
    expect(rom.results()).toEqual([counts ? 0xff - 8 : 0xff]);
  });

  test("a preset reaches the count only through the load bit of its half", () => {
    const rom = new TestRom(`
      ld ba, #0x1234
      ld [TMR1_PRESET], ba
      report [br:TMR1_COUNT]
      ld [br:TMR1_CTRL_LOW], #TIMER_LOAD
      report [br:TMR1_COUNT]
      report [br:TMR1_COUNT + 1]
      ld [br:TMR1_CTRL_LOW], #TIMER_16_BIT
      ld [br:TMR1_CTRL_HIGH], #TIMER_LOAD
      report [br:TMR1_COUNT + 1]
      ld [br:TMR1_CTRL_LOW], #0
      ld [br:TMR1_CTRL_HIGH], #TIMER_LOAD
      report [br:TMR1_COUNT + 1]`);
    expect(rom.results()).toEqual([0xff, 0x34, 0xff, 0xff, 0x12]);
  });

  test.for([
    ["16-bit", `ld [br:TMR3_CTRL_LOW], #TIMER_16_BIT | ${START}`, [0xf0, 0x20]],
    ["8-bit", `ld [br:TMR3_CTRL_HIGH], #${START}`, [0xff, 0x20]],
  ])("timer 3 sets the pivot flag when its count reaches the pivot, in %s mode", ([, start, count]) => {
    const rom = new TestRom(`
      ld [br:TMR1_OSC], #FEED_OSC3
      ld [br:TMR3_SCALE], #0xdd
      ld ba, #0x2110
      ld [TMR3_PRESET], ba
      ld ba, #0x20f0
      ld [TMR3_PIVOT], ba
      ${start}
      await IRQ_ACT1, IRQ1_TIMER3_PIVOT
      report [br:TMR3_COUNT]
      report [br:TMR3_COUNT + 1]`);
    expect(rom.results()).toEqual(count);
  });
});

describe("the 256 Hz timer", () => {
  test.for([
    [32, 8],
    [8, 32],
    [2, 128],
    [1, 0],
  ])("sets its %i Hz flag, first at count %i", ([hertz, count]) => {
    const start = "ld [br:TMR256_CTRL], #COUNTER_RUN | COUNTER_CLEAR";
    const flag = `IRQ2_${hertz}HZ`;
    expectSeconds(period(start, 2, flag), 1 / hertz);
    expect(new TestRom(`${start}\nawait IRQ_ACT2, ${flag}\nreport [br:TMR256_COUNT]`).results()).toEqual([
      count,
    ]);
  });

  test("holds its count while stopped", () => {
    const rom = new TestRom(`
      ld [br:TMR256_CTRL], #COUNTER_RUN
      await IRQ_ACT2, IRQ2_32HZ
      ld [br:TMR256_CTRL], #0`).runTo("done");
    rom.emulator.runFor(0.3);
    expect(rom.read(0x2041, 1)).toEqual([8]);
  });
});

describe("the seconds counter", () => {
  const CLEAR_AND_HALT = "ld [br:SEC_CTRL], #COUNTER_RUN | COUNTER_CLEAR\ncleared: halt";

  test("counts whole seconds from its clearing, in 24 bits", () => {
    const rom = new TestRom(CLEAR_AND_HALT).runTo("cleared");
    rom.emulator.runFor(0.999);
    expect(rom.read(0x2009, 3)).toEqual([0, 0, 0]);
    rom.emulator.runFor(0.002);
    expect(rom.read(0x2009, 3)).toEqual([1, 0, 0]);
    rom.emulator.runFor(0x122);
    expect(rom.read(0x2009, 3)).toEqual([0x23, 1, 0]);
  });

  test.for([
    ["its run bit is clear", "ld [br:SEC_CTRL], #0\nstopped: halt"],
    ["SLP has stopped the oscillators", "stopped: slp"],
  ])("stands still while %s", ([, code]) => {
    const rom = new TestRom(code).runTo("stopped");
    rom.emulator.runFor(3);
    expect(rom.read(0x2009, 1)).toEqual([0]);
  });
});

test("a key ends SLP, and the timers go on from where they stopped", () => {
  const rom = new TestRom(`
    ld [br:IRQ_PRI2], #0x0c
    ld [br:IRQ_ENA3], #KEY_A
    ld [br:TMR256_CTRL], #COUNTER_RUN | COUNTER_CLEAR
    ld sc, #0
    slp
    report [br:TMR256_COUNT]
    await IRQ_ACT2, IRQ2_32HZ
    report [br:TMR256_COUNT]`);
  rom.emulator.queue({ kind: "key", key: "a", down: true }, rom.emulator.toTicks(0.7));
  expect(rom.results()).toEqual([0x38, 0, 8]);
});
