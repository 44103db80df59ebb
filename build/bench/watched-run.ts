/** Runs a ROM with the debugger in one of four states, and writes nothing: MODE ROM SECONDS [--machine NAME]. */
import { parseArgs } from "node:util";
import { openRom } from "../../cli/open-rom.ts";
import { CoverageRecorder } from "../../engine/coverage/recorder.ts";
import { Debugger } from "../../engine/debugger/debugger.ts";
import { Emulator } from "../../engine/emulator.ts";

/** Enough for the JavaScript engine to have seen the watching bus. */
const STEPS_BEFORE_CLOSING = 200_000;

const { values, positionals } = parseArgs({
  options: { machine: { type: "string" } },
  allowPositionals: true,
});
const [mode, name, seconds] = positionals;
const emulator = new Emulator(await openRom(name, values));
const end = emulator.toTicks(Number(seconds));

if (mode !== "never opened") {
  const debug = new Debugger(emulator);
  if (mode === "history and coverage") emulator.watch(new CoverageRecorder(emulator));
  if (mode === "closed again") debug.runTo({ kind: "step", count: STEPS_BEFORE_CLOSING }, 1);
  else debug.runTo({ kind: "time", tick: end });
  debug.close();
}
emulator.runUntil(end);
