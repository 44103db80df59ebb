import { expect, test } from "vitest";
import { measurePitch } from "../../support/pitch.ts";
import { TestRom } from "./test-rom.ts";

function tone({ preset, pivot, volume = 3, control = 0 }) {
  return `
    ld [br:TMR1_OSC], #FEED_OSC3
    ld [br:TMR3_SCALE], #SCALE_LOW_ON
    ld ba, #${preset}
    ld [TMR3_PRESET], ba
    ld ba, #${pivot}
    ld [TMR3_PIVOT], ba
    ld [br:AUD_VOL], #${volume}
    ld [br:AUD_CTRL], #${control}
    ld [br:TMR3_CTRL_LOW], #TIMER_16_BIT | TIMER_RUN | TIMER_LOAD
    playing: nop\n`;
}

/** The output level averaged over 0.1 s, before any filter. */
function meanLevel(settings) {
  const { emulator, machine } = new TestRom(tone(settings)).runTo("playing");
  let area = 0;
  machine.speaker.listen({ hold: (level, ticks) => (area += level * ticks) });
  emulator.runFor(0.1);
  return area / emulator.toTicks(0.1);
}

test.for([
  { pivot: 499, volume: 3, mean: 0.5 },
  { pivot: 499, volume: 2, mean: 0.25 },
  { pivot: 499, volume: 1, mean: 0.25 },
  { pivot: 499, volume: 0, mean: 0 },
  { pivot: 499, control: 1, mean: 0 },
  { pivot: 499, control: 2, mean: 0 },
  { pivot: 9, mean: 0.01 },
  { pivot: 2000, mean: 1 },
])("a period of 1000 with %o", ({ mean, ...settings }) => {
  expect(meanLevel({ preset: 999, ...settings })).toBeCloseTo(mean, 4);
});

test("a sample played through the pivot of an ultrasonic carrier is heard, and the carrier is not", () => {
  // Each half period is 4 + 498 + 2 cycles or so: about 1 kHz, under a carrier at the sample rate.
  const rom = new TestRom(`
    ${tone({ preset: 49, pivot: 10 })}
    wave: ld [br:TMR3_PIVOT], #10
    delay 123
    nop
    ld [br:TMR3_PIVOT], #40
    delay 123
    jrs wave`);
  rom.emulator.runFor(0.01);
  const samples = [];
  rom.emulator.onSound(40_000, (block) => samples.push(...block));
  rom.emulator.runFor(0.5);
  const steady = samples.slice(8000);
  expect(measurePitch(steady, 40_000)).toBeCloseTo(1_000_000 / (2 * (4 + 2 + 4 * 123 + 2)), 0);
  // The duty swings by 30 of 50, and samples are scaled by a half.
  expect(Math.max(...steady) - Math.min(...steady)).toBeCloseTo(0.3, 1);
});
