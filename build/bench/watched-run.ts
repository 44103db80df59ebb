/** Runs a ROM under the debugger, and writes nothing: ROM SECONDS [--coverage] [--machine NAME]. */
import { parseArgs } from "node:util";
import { openRom } from "../../cli/open-rom.ts";
import { CoverageRecorder } from "../../engine/coverage/recorder.ts";
import { Debugger } from "../../engine/debugger/debugger.ts";
import { Emulator } from "../../engine/emulator.ts";

const { values, positionals } = parseArgs({
  options: { machine: { type: "string" }, coverage: { type: "boolean" } },
  allowPositionals: true,
});
const [name, seconds] = positionals;
const emulator = new Emulator(await openRom(name, { machine: values.machine }));
const debug = new Debugger(emulator);
if (values.coverage) emulator.watch(new CoverageRecorder(emulator));
debug.runTo({ kind: "time", tick: emulator.toTicks(Number(seconds)) });
