import "./speed-badge.css";
import type { JSX } from "preact";
import { describeSpeed, mode, speed } from "./speed.ts";

function restoreSpeed(): void {
  mode.value = "normal";
}

/** Shown whenever the machine is not running in real time. */
export function SpeedBadge(): JSX.Element | null {
  if (speed.value === 1) return null;
  return (
    <button type="button" class="speed-badge" title="Back to real time" onClick={restoreSpeed}>
      {describeSpeed(speed.value)}
    </button>
  );
}
