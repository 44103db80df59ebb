import { Oscillator, TICKS_PER_SECOND } from "../../cpu/s1c6200/oscillator.ts";
import { NEVER } from "../../kit/scheduler.ts";
import type { Waveform } from "../../kit/speaker.ts";
import { OSC1_HZ } from "./divider.ts";
import type { Oscillators } from "./oscillators.ts";

/** The square wave that R40 and R42 can carry: OSC3, or OSC1 over a power of two. */
export function clockOutput(source: "osc3" | number, oscillators: Oscillators, inverted: boolean): Waveform {
  const hz = source === "osc3" ? oscillators.osc3.hz : OSC1_HZ / source;
  // A level lasts at least one tick, which limits the traced wave to about 1 MHz.
  const halves = new Oscillator(Math.min(2 * hz, TICKS_PER_SECOND));
  const stopped = (): boolean => source === "osc3" && !oscillators.osc3Running;
  return {
    levelAt: (tick) => {
      const level = stopped() ? 0 : (halves.edgeFrom(tick + 1) - 1) % 2;
      return inverted ? 1 - level : level;
    },
    nextChange: (tick) => (stopped() ? NEVER : halves.tickOf(halves.edgeFrom(tick + 1))),
  };
}
