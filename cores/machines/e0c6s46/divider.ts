import { TICKS_PER_SECOND } from "../../cpu/s1c6200/oscillator.ts";

export const OSC1_HZ = 32768;
export const OSC1_TICKS = TICKS_PER_SECOND / OSC1_HZ;
/** The period of the 256 Hz tap, which paces the timers and the buzzer's envelope. */
export const TICKS_256_HZ = TICKS_PER_SECOND / 256;

/** How often a tap of OSC1's divider has fallen by `tick`. The divider runs freely from power-on. */
export function fallsBy(tick: number, period: number): number {
  return Math.floor(tick / period);
}

/** The tick of a tap's `count`th fall after `tick`. */
export function fallAfter(tick: number, period: number, count = 1): number {
  return (fallsBy(tick, period) + count) * period;
}
