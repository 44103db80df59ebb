/** Runs ahead on a copy of the machine, which nobody sees or hears and which can be thrown away. */
import { restoreSnapshot, viewState } from "../../../cores/kit/snapshot.ts";
import { Emulator } from "../../emulator.ts";

const MAX_SWITCH_OFF_SECONDS = 1;
/** A game halts between any two frames. One that stays halted for this long is off. */
const OFF_SECONDS = 0.25;

export function copyMoment(from: Emulator, to: Emulator): void {
  to.jump(() => restoreSnapshot(to.machine, viewState(from.machine)), from.surroundings);
  to.releaseAll();
}

export function twinOf(emulator: Emulator): Emulator {
  const twin = new Emulator(emulator.rom, emulator.options);
  copyMoment(emulator, twin);
  return twin;
}

/** The battery-backed memory as it would be if the player switched the machine off now. */
export function batteryAfterSwitchingOff(emulator: Emulator): Uint8Array {
  const { offKey } = emulator.machine.description;
  if (offKey === undefined) return emulator.battery.slice();
  const twin = twinOf(emulator);
  const { processor } = twin.machine;
  twin.queue({ kind: "key", key: offKey, down: true });
  for (let seconds = 0; seconds < MAX_SWITCH_OFF_SECONDS; seconds += OFF_SECONDS) {
    const before = processor.instructions;
    twin.runFor(OFF_SECONDS);
    if (processor.instructions === before) break;
  }
  return twin.battery.slice();
}
