import type { Emulator } from "../emulator.ts";

const SLICE_SECONDS = 0.0005;
/** For a board with no screen. */
const DEFAULT_REFRESH_HZ = 60;
/** An LCD that is switched off may never refresh. */
const MAX_PERIODS = 2;

/** Runs until the LCD has refreshed once. A linked machine is run by its link. */
export function runToRefresh(emulator: Emulator, runner: Pick<Emulator, "runFor"> = emulator): void {
  const { display } = emulator.machine;
  if (display === undefined) {
    runner.runFor(1 / DEFAULT_REFRESH_HZ);
    return;
  }
  const limit = emulator.tick + emulator.toTicks(MAX_PERIODS / display.screen.refreshHz);
  let refreshed = false;
  const stopListening = display.onRefresh(() => {
    refreshed = true;
  });
  while (!refreshed && emulator.tick < limit) {
    if (runner.runFor(SLICE_SECONDS) !== "time") break;
  }
  stopListening();
}
