import { expect, test } from "vitest";
import { TestRom } from "./test-rom.ts";

const KEYS = ["a", "b", "c", "up", "down", "left", "right", "power"];
const UNMASK = "ld sc, #0\nnop\nnop";
/** Leaves the low underflow flags of timers 1 and 2 set, and enabled. */
const TWO_TIMER_FLAGS = `
  ld [br:TMR1_OSC], #FEED_OSC3
  ld [br:TMR1_SCALE], #SCALE_LOW_ON
  ld [br:TMR2_SCALE], #SCALE_LOW_ON
  ld [br:TMR1_CTRL_LOW], #TIMER_RUN
  ld [br:TMR2_CTRL_LOW], #TIMER_RUN
  await IRQ_ACT1, IRQ1_TIMER2_LOW
  ld [br:TMR1_OSC], #0
  ld [br:IRQ_ENA1], #IRQ1_TIMER1_LOW | IRQ1_TIMER2_LOW`;
const TIMER1 = 0x10;
const TIMER2 = 0x0c;

function press(rom, key, down = true) {
  rom.emulator.queue({ kind: "key", key, down });
  return rom;
}

test.for([
  { timer1: 1, timer2: 1, mask: 0, taken: [TIMER2, TIMER1] },
  { timer1: 3, timer2: 2, mask: 0, taken: [TIMER1, TIMER2] },
  { timer1: 3, timer2: 2, mask: 2, taken: [TIMER1] },
  { timer1: 0, timer2: 1, mask: 0, taken: [TIMER2] },
  { timer1: 3, timer2: 3, mask: 3, taken: [] },
])("priorities $timer1 and $timer2 under mask $mask take $taken", ({ timer1, timer2, mask, taken }) => {
  const rom = new TestRom(`
    ${TWO_TIMER_FLAGS}
    ld [br:IRQ_PRI1], #${(timer2 << 4) | (timer1 << 2)}
    ld sc, #${mask << 6}
    delay 3`);
  expect(rom.results()).toEqual(taken);
});

test("a flag is set while disabled, and cleared only by writing 1 to it", () => {
  const rom = new TestRom(`
    ld [br:IRQ_PRI2], #0x0c
    ${UNMASK}
    ld [br:IRQ_ACT3], #0
    report [br:IRQ_ACT3]
    ld [br:IRQ_ACT3], #KEY_A
    report [br:IRQ_ACT3]`);
  expect(press(press(rom, "a"), "up").results()).toEqual([0x09, 0x08]);
});

test.for([...KEYS.entries()])(
  "bit %i is the key %s, low while pressed, with its own vector",
  ([bit, key]) => {
    const rom = new TestRom(`
    report [br:KEY_PAD]
    ld [br:IRQ_PRI2], #0x04
    ld [br:IRQ_ENA3], #0xff
    ${UNMASK}
    delay 100`);
    expect(press(rom, key).results()).toEqual([0xff ^ (1 << bit), 0x38 - 2 * bit]);
  },
);

test("a key's flag can be set on release instead", () => {
  const rom = new TestRom(`
    ld [br:KEY_EDGE], #0
    ready: report [br:IRQ_ACT3]
    pressed: report [br:IRQ_ACT3]`);
  press(rom.runTo("ready"), "b");
  press(rom.runTo("pressed"), "b", false);
  expect(rom.results()).toEqual([0, 0x02]);
});

test("a shake pulls its pin low and interrupts once", () => {
  const rom = new TestRom(`
    report [br:IO_DATA]
    ld [br:IRQ_ENA4], #IRQ4_SHOCK
    ${UNMASK}
    delay 100`);
  expect(press(rom, "shock").results()).toEqual([0x24, 0x20]);
});

test("the cartridge's pin interrupts on the chosen edge", () => {
  const rom = new TestRom(`
    report [br:CART_PINS]
    ld [br:IRQ_ENA2], #IRQ2_CARTRIDGE_PIN
    ${UNMASK}`);
  rom.emulator.queue({ kind: "signal", signal: "cartridge-irq", level: 1 });
  expect(rom.results()).toEqual([0x01, 0x28]);
});

test("HALT lasts until an interrupt is accepted", () => {
  const rom = new TestRom(`
    ld [br:IRQ_PRI2], #0x40
    ld [br:IRQ_ENA2], #IRQ2_8HZ
    ld [br:TMR256_CTRL], #COUNTER_RUN | COUNTER_CLEAR
    ld sc, #0
    halt
    report [br:TMR256_COUNT]`);
  const halted = rom.watch("halt");
  expect(rom.results()).toEqual([0x18, 32]);
  expect(halted.map((change) => change.level)).toEqual([1, 0]);
});
