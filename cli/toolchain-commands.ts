import type { Command } from "commander";
import type { As88Options } from "./commands/as88.ts";

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function addToolchainCommands(program: Command): void {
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
