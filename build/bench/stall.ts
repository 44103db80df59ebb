/** Plays a ROM in the window's turns, and prints the longest one in milliseconds: ROM [--machine NAME]. */
import { parseArgs } from "node:util";
import { openRom } from "../../cli/open-rom.ts";
import { REAL_TIME_TUNING } from "../../cores/compiler/tuning.ts";
import { Emulator } from "../../engine/emulator.ts";

const TURN_SECONDS = 0.004;
const SECONDS = 60;

const { values, positionals } = parseArgs({
  options: { machine: { type: "string" } },
  allowPositionals: true,
});
const emulator = new Emulator(await openRom(positionals[0], values));
emulator.useCompiler(REAL_TIME_TUNING);
const { compiler } = emulator.machine.processor;
let longest = 0;
// The first second is left out: it is slow for the interpreter too, while V8 warms up.
emulator.runFor(1);
for (let turn = 0; turn < SECONDS / TURN_SECONDS; turn++) {
  const started = performance.now();
  emulator.runFor(TURN_SECONDS);
  longest = Math.max(longest, performance.now() - started);
}
if (!compiler?.compiledInstructions) throw new Error("Nothing was compiled.");
console.log(longest);
