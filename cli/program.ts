import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import type { InfoOptions } from "./commands/info.ts";
import type { VectorsOptions } from "./commands/vectors.ts";
import { printable } from "./terminal.ts";
import { addToolchainCommands } from "./toolchain-commands.ts";

const ROM_HELP = "a ROM file or a demo, such as demo:mini";
const MACHINE_HELP = "the machine to use, instead of the one found from the content";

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
    .command("info")
    .description("say what a ROM is and how that was decided")
    .argument("<rom>", ROM_HELP)
    .option("--machine <name>", MACHINE_HELP)
    .option("--json", "print one JSON object")
    .action(async (rom: string, options: InfoOptions) =>
      (await import("./commands/info.ts")).info(rom, options),
    );

  program
    .command("vectors")
    .description("run single-instruction test cases on a bare CPU")
    .argument("<file>", "JSON Lines, gzipped or plain")
    .requiredOption("--cpu <name>", "s1c6200, s1c88, arm710a or arm720t")
    .action(async (file: string, options: VectorsOptions) =>
      (await import("./commands/vectors.ts")).vectors(file, options),
    );

  addToolchainCommands(program);

  return program;
}
