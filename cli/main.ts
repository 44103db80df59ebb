import { CommanderError } from "commander";
import { InputError } from "../cores/kit/input-error.ts";
import { BAD_INPUT, INTERNAL_FAULT } from "./exit-status.ts";
import { createProgram } from "./program.ts";
import { printError } from "./terminal.ts";

function report(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  if (error instanceof InputError) {
    printError(`pocketcore: ${error.message}`);
    if (error.hint !== undefined) printError(error.hint);
    return BAD_INPUT;
  }
  if (process.env.POCKETCORE_TRACE) throw error;
  printError(`pocketcore: internal fault: ${error instanceof Error ? error.message : String(error)}`);
  printError("Please report it, with the output of the same command under POCKETCORE_TRACE=1.");
  return INTERNAL_FAULT;
}

// A reader such as `head` may close the pipe early. The run still has files to write.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE")
    process.exitCode = report(new InputError(`Cannot write the output: ${error.code}.`));
});

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    process.exitCode = report(error);
  });
