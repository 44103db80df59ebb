import type { Debugger } from "../../engine/debugger/debugger.ts";
import type { Goal } from "../../engine/debugger/goals.ts";
import type { ExecutedAddresses } from "./executed.ts";
import type { GrowingFiles, Session } from "./session.ts";
import type { Transcript } from "./transcript.ts";
import type { Words } from "./words.ts";

/** What a command can ask of the console. */
export interface Context {
  readonly session: Session;
  readonly debug: Debugger;
  readonly files: GrowingFiles;
  readonly executed: ExecutedAddresses;
  readonly log: Transcript;
  readonly record: Transcript;
  /** How each breakpoint was set, by its number. */
  readonly breakLines: Map<number, string>;
  /** The command that is running, as it was written. */
  readonly line: string;
  /** Whether a run is measured in instructions, or else in time. */
  countsSteps: boolean;

  say(line: string): void;
  /** The next line of input, trimmed. At the end of the input it is `q`. */
  ask(prompt: string): Promise<string>;
  /** Runs to the goal, and says where and why the machine stopped. */
  go(goal: Goal): Promise<void>;
  runFile(path: string, pauseSeconds: number): Promise<void>;
  load(path?: string): Promise<void>;
  quit(): void;
}

export interface Command {
  /** The name, and then what follows it. */
  readonly usage: string;
  readonly summary: string;
  /** More for `help NAME`. */
  readonly notes?: readonly string[];
  /** What to ask for, one word each, when the name stands alone: db62's guidance mode. */
  readonly guidance?: readonly string[];
  /** Words to complete besides symbols and registers. */
  readonly completes?: "files" | ((debug: Debugger) => readonly string[]);
  /** It must call `words.end()` before it changes anything. */
  run(context: Context, words: Words): void | Promise<void>;
}

export interface CommandGroup {
  readonly title: string;
  readonly commands: readonly Command[];
}

/** A check in a command file did not hold. */
export class FailedCheck extends Error {
  /** Its file and line. */
  place: string | undefined;
}

export function nameOf({ usage }: Command): string {
  return usage.split(" ", 1)[0];
}
