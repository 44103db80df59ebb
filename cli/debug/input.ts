import { createInterface } from "node:readline";
import { MAX_SOURCE_BYTES } from "../../toolchain/source/limits.ts";
import { decodeLines } from "../../toolchain/source/text.ts";
import { readInputFile } from "../files.ts";

/** Where commands come from. */
export interface LineSource {
  /** A person sees what they type, and an error does not end their session. */
  readonly interactive: boolean;
  /** The latest line's place, for messages. */
  readonly place: string;
  readonly path?: string;
  /** Undefined at the end. */
  next(prompt: string): Promise<string | undefined>;
  close?(): void;
}

export function openCommandFile(path: string): LineSource {
  const lines = decodeLines(readInputFile(path, MAX_SOURCE_BYTES));
  let taken = 0;
  return {
    interactive: false,
    path,
    get place() {
      return `${path}(${taken})`;
    },
    next: async () => lines.at(taken++),
  };
}

export interface TerminalHooks {
  complete(line: string): [candidates: string[], word: string];
  /** Ctrl-C. Returns false if nothing was running. */
  interrupt(): boolean;
}

export function openStandardInput({ complete, interrupt }: TerminalHooks): LineSource {
  const interactive = process.stdin.isTTY === true;
  const output = interactive ? process.stdout : undefined;
  const reader = createInterface({ input: process.stdin, output, completer: complete });
  const lines = reader[Symbol.asyncIterator]();
  let taken = 0;
  let open = true;
  reader.on("close", () => {
    open = false;
  });
  reader.on("SIGINT", () => {
    if (interrupt()) return;
    reader.write(null, { ctrl: true, name: "e" });
    reader.write(null, { ctrl: true, name: "u" });
    process.stdout.write("\nq or Ctrl-D quits.\n");
    reader.prompt();
  });
  return {
    interactive,
    get place() {
      return `standard input(${taken})`;
    },
    async next(prompt) {
      reader.setPrompt(prompt);
      if (interactive && open) reader.prompt();
      taken++;
      return (await lines.next()).value;
    },
    close: () => reader.close(),
  };
}
