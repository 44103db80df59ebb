import type { Command } from "commander";
import { collect } from "./collect.ts";
import type { As88Options } from "./commands/as88.ts";

const EPSON_TOOLS = [
  ["as62", "assemble an S1C6200 source into an object file", () => import("./commands/as62.ts")],
  ["lk62", "link object files into an .abs program", () => import("./commands/lk62.ts")],
  ["hx62", "convert an .abs program to a pair of HEX files", () => import("./commands/hx62.ts")],
  ["ds62", "disassemble an S1C6200 program into a source", () => import("./commands/ds62.ts")],
] as const;

export function addToolchainCommands(program: Command): void {
  // Options such as -code and -dr are not Commander's kind, so these tools read their own arguments.
  for (const [name, description, load] of EPSON_TOOLS) {
    const command = program.command(name).description(description).argument("[arguments...]");
    command.helpOption(false).allowUnknownOption();
    command.action(async (args: string[]) => {
      const [{ runEpsonTool }, { TOOL }] = await Promise.all([import("./epson-tool.ts"), load()]);
      runEpsonTool(TOOL, args);
    });
  }

  program
    .command("as88")
    .description("assemble a Pokémon mini program into an image and a symbol file")
    .argument("<source>", "the assembly source")
    .option("-o, --output <file>", "the image to write (default: the source's name with .min)")
    .option("-d, --define <name>", "define NAME or NAME=VALUE; repeatable", collect)
    .action(async (source: string, options: As88Options) =>
      (await import("./commands/as88.ts")).as88(source, options),
    );
}
