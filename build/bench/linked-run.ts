/** Runs a ROM linked to another copy of itself, and writes nothing: ROM SECONDS. */
import { openRom } from "../../cli/open-rom.ts";
import { Emulator } from "../../engine/emulator.ts";
import { Link } from "../../engine/link/link.ts";

const [name, seconds] = process.argv.slice(2);
const rom = await openRom(name, {});
new Link(new Emulator(rom), new Emulator(rom)).runFor(Number(seconds));
