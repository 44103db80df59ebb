import type { IoMap } from "./io-map.ts";
import { FEED_OSC1, FEED_OSC3, LOAD, SIXTEEN_BIT, type Timer } from "./timer.ts";

/** For timers 1 to 3: the prescaler, followed by the sources; and the first of eight control registers. */
const PRESCALERS = [0x2018, 0x201a, 0x201c];
const CONTROLS = [0x2030, 0x2038, 0x2048];
const PRESET_OFFSET = 2;
const PIVOT_OFFSET = 4;
const COUNT_OFFSET = 6;

const SOURCES_MASK = 0x03;
const CONTROL_LOW_MASK = 0x8d;
const CONTROL_HIGH_MASK = 0x0d;

/** `beforeChange` is called ahead of each write, while the timer still runs under its old settings. */
export function addTimerRegisters(
  io: IoMap,
  timers: readonly Timer[],
  beforeChange: (timer: Timer) => void,
): void {
  function changing(timer: Timer, apply: (value: number) => void): (value: number) => void {
    return (value) => {
      beforeChange(timer);
      timer.settle();
      apply(value);
      timer.restart();
    };
  }

  const setFeeds = timers.map((timer) =>
    changing(timer, (value) => {
      timer.feeds = value & (FEED_OSC3 | FEED_OSC1);
    }),
  );

  timers.forEach((timer, index) => {
    const holdsFeeds = index === 0;
    const setSources = changing(timer, (value) => {
      timer.sources = value & SOURCES_MASK;
    });
    io.add(PRESCALERS[index], {
      read: () => timer.prescaler,
      write: changing(timer, (value) => {
        timer.prescaler = value;
      }),
    });
    io.add(PRESCALERS[index] + 1, {
      read: () => timer.sources | (holdsFeeds ? timer.feeds : 0),
      write: (value) => {
        setSources(value);
        if (holdsFeeds) for (const set of setFeeds) set(value);
      },
    });

    const control = CONTROLS[index];
    io.add(control, {
      read: () => timer.controlLow,
      write: changing(timer, (value) => {
        timer.controlLow = value & CONTROL_LOW_MASK;
        if (value & LOAD) timer.load(value & SIXTEEN_BIT ? 0xffff : 0x00ff);
      }),
    });
    io.add(control + 1, {
      read: () => timer.controlHigh,
      write: changing(timer, (value) => {
        timer.controlHigh = value & CONTROL_HIGH_MASK;
        if (value & LOAD && !(timer.controlLow & SIXTEEN_BIT)) timer.load(0xff00);
      }),
    });
    io.addWide(control + PRESET_OFFSET, 2, {
      read: () => timer.preset,
      write: changing(timer, (value) => {
        timer.preset = value;
      }),
      resetValue: 0xff,
    });
    io.addWide(control + PIVOT_OFFSET, 2, {
      read: () => timer.pivot,
      write: changing(timer, (value) => {
        timer.pivot = value;
      }),
    });
    io.addWide(control + COUNT_OFFSET, 2, { read: () => timer.count });
  });
}
