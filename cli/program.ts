import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { collect } from "./collect.ts";
import type { CoverageOptions } from "./commands/coverage.ts";
import type { DebugOptions } from "./commands/debug.ts";
import type { InfoOptions } from "./commands/info.ts";
import type { RunOptions } from "./commands/run.ts";
import type { TestOptions } from "./commands/test.ts";
import type { VectorsOptions } from "./commands/vectors.ts";
import type { CompareOptions } from "./compare/options.ts";
import { printable } from "./terminal.ts";
import { addToolchainCommands } from "./toolchain-commands.ts";
import type { WindowOptions } from "./window/open-window.ts";

const ROM_HELP = "a ROM file or a demo, such as demo:mini";
const ENTRY_HELP = "the ROM to take from a zip that holds several";
const MACHINE_HELP = "the machine to use, instead of the one found from the content";
const DEVICE_HELP = "a file that describes a 4-bit device of your own";
const SYMBOLS_HELP = "an ELF, .abs or .sym file with the ROM's debug data, if it is not in or beside the ROM";
const SOURCE_DIR_HELP = "a folder whose source files a report may read; repeatable";
const COVERAGE_HELP = "lcov for .info, a report for .html, or else JSON; repeatable";

/** What `run`, `debug` and `compare` share: the machine, where it starts and what reaches it. */
function withInputOptions(command: Command): Command {
  return command
    .argument("[args...]", "after --, the arguments of a semihosted program")
    .option("--machine <name>", MACHINE_HELP)
    .option("--device <file>", DEVICE_HELP)
    .option("--entry <name>", ENTRY_HELP)
    .option("--press <key@t[+hold]>", "press a key at t seconds, for 0.1 s by default; repeatable", collect)
    .option("--tap <x,y@t[+hold]>", "touch a dot with the pen; repeatable", collect)
    .option("--type <text@t>", "type text, with \\n for Enter; repeatable", collect)
    .option("--serial-in <file[@t]>", "send a file's bytes to the serial port; repeatable", collect)
    .option("--bios <file>", "use this BIOS instead of ours")
    .option("--load-state <file|link>", "start from a save state: a picture, a link or a code")
    .option("--force", "take a state or a replay that was made with another build of the ROM")
    .option("--clock <now|date>", "set the machine's date, such as 2026-03-14T09:30");
}

/** For a command that has one ROM, and may let it write to the host. */
function withStartOptions(command: Command): Command {
  return withInputOptions(command.argument("<rom>", ROM_HELP))
    .option("--host-dir <folder>", "the one folder whose files a semihosted program may use")
    .option("--card <file>", "a raw disk image for the CompactFlash socket; written at the end")
    .option("--symbols <file>", SYMBOLS_HELP)
    .option("--source-dir <folder>", SOURCE_DIR_HELP, collect);
}

/** Each command's code is imported only when it is used, which keeps start-up short. */
export function createProgram(): Command {
  const program = new Command("pocketcore")
    .description(manifest.description)
    .version(manifest.version)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      outputError: (text, write) => write(printable(text.replace(/^error:/, "pocketcore:"))),
    });

  program
    .usage("[ROM or STATE] | COMMAND ...")
    .helpCommand(true)
    .argument("[rom]", `opens the window, on ${ROM_HELP}; or on a state, a link or a replay`)
    .option("--machine <name>", MACHINE_HELP)
    .option("--serve", "open no window: serve the app at a loopback address")
    .option("--port <n>", "the port to serve the app on")
    .action(async (rom: string | undefined, options: WindowOptions) =>
      (await import("./window/open-window.ts")).openWindow(rom, options),
    );

  program
    .command("info")
    .description("say what a ROM, a state or a replay is")
    .argument("<rom>", ROM_HELP)
    .option("--machine <name>", MACHINE_HELP)
    .option("--device <file>", DEVICE_HELP)
    .option("--entry <name>", ENTRY_HELP)
    .option("--json", "print one JSON object")
    .action(async (rom: string, options: InfoOptions) =>
      (await import("./commands/info.ts")).info(rom, options),
    );

  withStartOptions(program.command("run"))
    .description("run a ROM without a window, as fast as possible")
    .option("--seconds <s>", "emulated seconds to run (default: 10, or until a semihosted program exits)")
    .option("--battery <file>", "battery-backed memory: read if the file exists, written at the end")
    .option("--save-state <file.png>", "write a save state at the end")
    .option("--save-link <file.txt>", "write it as a link, for the Pokémon mini and the pets")
    .option("--replay <file>", "play a replay, and exit with 1 if the run departs from it")
    .option("--record <file.pcreplay>", "write the run as a replay")
    .option("--screenshot <file.png>", "write the last picture")
    .option("--scale <n>", "enlarge the screenshot")
    .option("--frames <file.jsonl>", "write the time and hash of each new picture")
    .option("--wav <file>", "write all the sound")
    .option("--coverage <file>", `write what ran: ${COVERAGE_HELP}`, collect)
    .option(
      "--profile <file>",
      "write where the cycles went: .html, .svg, .txt, or else speedscope; repeatable",
      collect,
    )
    .option("--history <file>", "write the latest instructions, as text or as JSON Lines (.jsonl)")
    .option("--history-rows <n>", "how many of them (default: 1000000)")
    .option("--vcd <file>", "write the machine's signals, for GTKWave")
    .option(
      "--signal <[name=]line>",
      "for --vcd: add memory bits, or keep only these signals; repeatable",
      collect,
    )
    .option("--dump <space:start+length>", "print memory at the end; repeatable", collect)
    .option("--log-unmapped", "report accesses that nothing answers on standard error")
    .option("--no-compile", "use the interpreter only")
    .option("--json", "print one JSON object and nothing else")
    .action(async (rom: string, args: string[], options: RunOptions) =>
      (await import("./commands/run.ts")).run(rom, args, options),
    );

  withStartOptions(program.command("debug"))
    .description("debug a ROM at a console that takes db62's commands")
    .option("--gdb <port>", "instead, wait for GDB on this loopback port (ARM machines)")
    .option("--script <file>", "run a command file; with no terminal, quit after it")
    .option("--seconds <s>", "the longest that one command runs (default: 60 with no terminal)")
    .action(async (rom: string, args: string[], options: DebugOptions) =>
      (await import("./commands/debug.ts")).debug(rom, args, options),
    );

  withInputOptions(program.command("compare").argument("<old>", ROM_HELP).argument("<new>", "another"))
    .description("give two ROMs the same inputs, and exit with 1 at the first difference")
    .option("--seconds <s>", "emulated seconds to compare, as in run; with --routine, to run first")
    .option("--replay <file>", "take the start and the inputs from a replay of OLD")
    .option("--random", "play at random")
    .option("--seed <n>", "for --random and for sampled routines (default: 1)")
    .option("--battery <file>", "battery-backed memory for both; it is only read")
    .option("--symbols <old,new>", "their debug data, if it is not in or beside the ROMs")
    .option("--history-rows <n>", "how many lines of each history to print (default: 12)")
    .option("--no-compile", "use the interpreter only")
    .option("--json", "print one JSON object and nothing else")
    .optionsGroup("For whole runs:")
    .option("--memory <place>", "also compare SPACE:START+LENGTH or a variable; repeatable", collect)
    .option("--ignore <output>", "leave out picture, sound, serial or exit; repeatable", collect)
    .option("--slack <s>", "let the same change come this many seconds apart (default: 0)")
    .option("--screenshot <file.png>", "write both pictures at the difference, and the dots that differ")
    .option("--record <file.pcreplay>", "write OLD's run up to the difference as a replay")
    .optionsGroup("For routines:")
    .option("--routine <old[,new]>", "compare two routines over all values of their inputs")
    .option("--input <place[=low..high]>", "a register, flag or variable to vary or fix; repeatable", collect)
    .option("--output <place>", "one that must come out the same; repeatable", collect)
    .option("--samples <n>", "how many cases to try when there are over 2^24 (default: 1000000)")
    .option("--max-cycles <n>", "how long a call may take (default: 10000000)")
    .action(async (old: string, current: string, args: string[], options: CompareOptions) =>
      (await import("./commands/compare.ts")).compare([old, current], args, options),
    );

  program
    .command("test")
    .description("run *.test.yaml specs")
    .argument("[paths...]", "spec files, or folders to search (default: this one)")
    .option("-t, --name <text>", "only the specs whose name contains this")
    .option("--rom-dir <folder>", "where to find files that specs name by hash; repeatable", collect)
    .option("--update", "rewrite expected pictures that differ or are missing")
    .option("--watch", "run a spec again when it or a file that it uses changes")
    .option("--jobs <n>", "how many run at once (default: one for each core)")
    .option("--shard <i/n>", "only part i of n")
    .option("--junit <file>", "write JUnit XML")
    .option("--html <file>", "write a report as one page")
    .option("--coverage <file>", `write what ran, over all specs: ${COVERAGE_HELP}`, collect)
    .option("--output <folder>", "where failures leave their files", "pocketcore-results")
    .action(async (paths: string[], options: TestOptions) =>
      (await import("./commands/test.ts")).test(paths, options),
    );

  program
    .command("coverage")
    .description("merge the coverage of runs, print its totals and write it in another form")
    .argument("<rom>", ROM_HELP)
    .argument("<runs...>", "JSON files from run --coverage")
    .option("-o, --output <file>", COVERAGE_HELP, collect)
    .option("--symbols <file>", SYMBOLS_HELP)
    .option("--source-dir <folder>", SOURCE_DIR_HELP, collect)
    .option("--machine <name>", MACHINE_HELP)
    .option("--device <file>", DEVICE_HELP)
    .option("--entry <name>", ENTRY_HELP)
    .action(async (rom: string, runs: string[], options: CoverageOptions) =>
      (await import("./commands/coverage.ts")).coverage(rom, runs, options),
    );

  program
    .command("vectors")
    .description("run single-instruction test cases on a bare CPU")
    .argument("<file>", "JSON Lines, gzipped or plain")
    .requiredOption("--cpu <name>", "s1c6200, s1c88, arm710a or arm720t")
    .option("--compile", "run each case through the compiler")
    .action(async (file: string, options: VectorsOptions) =>
      (await import("./commands/vectors.ts")).vectors(file, options),
    );

  addToolchainCommands(program);

  return program;
}
