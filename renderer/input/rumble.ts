import * as z from "zod/mini";
import { settings } from "../settings/settings.ts";
import { connectedPads } from "./gamepads.ts";

/** It outlasts the wait for the next report, and ends by itself if the machine is paused or closed. */
const PULSE_MS = 100;

export const rumbleStrength = settings.define("input.rumble", z.number().check(z.gte(0), z.lte(1)), 1);

/** Runs the gamepads' motors, or else a phone's. `level` is from 0 to 1. */
export function rumble(level: number): void {
  const magnitude = document.hasFocus() ? level * rumbleStrength.value : 0;
  const duration = magnitude > 0 ? PULSE_MS : 0;
  const effect = { duration, strongMagnitude: magnitude, weakMagnitude: magnitude };
  const pads = connectedPads();
  for (const pad of pads) pad.vibrationActuator?.playEffect("dual-rumble", effect).catch(() => {});
  if (pads.length === 0 && navigator.userActivation?.hasBeenActive) navigator.vibrate?.(duration);
}
