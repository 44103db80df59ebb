import { computed, signal } from "@preact/signals";
import * as z from "zod/mini";
import { settings } from "../settings/settings.ts";

/** More than any computer reaches on a busy machine. */
const FLAT_OUT = 1000;
export const FAST_SPEEDS = [2, 4, 8, FLAT_OUT];
export const SLOW_SPEEDS = [1 / 2, 1 / 4, 1 / 8];

export const fastSpeed = settings.define("pace.fast", z.literal(FAST_SPEEDS), 4);
export const slowSpeed = settings.define("pace.slow", z.literal(SLOW_SPEEDS), 1 / 2);

export const mode = signal<"normal" | "slow" | "fast">("normal");
/** True while the key for fast forward is down. */
export const hurried = signal(false);

/** In times real time. */
export const speed = computed(() => {
  if (hurried.value || mode.value === "fast") return fastSpeed.value;
  return mode.value === "slow" ? slowSpeed.value : 1;
});

export function describeSpeed(times: number): string {
  if (times === FLAT_OUT) return "Flat out";
  return times < 1 ? `1/${1 / times} speed` : `${times}× speed`;
}
