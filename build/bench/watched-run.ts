/** Runs a ROM under the debugger, and writes nothing: ROM SECONDS [--coverage] [--profile] [--watchpoint] [--machine NAME]. */
import { parseArgs } from "node:util";
import { openRom } from "../../cli/open-rom.ts";
import { CoverageRecorder } from "../../engine/coverage/recorder.ts";
import { Debugger } from "../../engine/debugger/debugger.ts";
import { Emulator } from "../../engine/emulator.ts";
import { ProfileRecorder } from "../../engine/profile/recorder.ts";

const { values, positionals } = parseArgs({
  options: {
    machine: { type: "string" },
    coverage: { type: "boolean" },
    profile: { type: "boolean" },
    watchpoint: { type: "boolean" },
  },
  allowPositionals: true,
});
const [name, seconds] = positionals;
const emulator = new Emulator(await openRom(name, { machine: values.machine }));
const debug = new Debugger(emulator);
if (values.coverage) emulator.watch(new CoverageRecorder(emulator));
if (values.profile) emulator.watch(new ProfileRecorder(emulator, debug.target.symbols));
if (values.watchpoint) debug.breakpoints.add({ kind: "write", at: debug.target.data.size - 1, goOn: true });
debug.runTo({ kind: "time", tick: emulator.toTicks(Number(seconds)) });
