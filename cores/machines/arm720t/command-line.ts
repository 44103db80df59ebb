import { InputError } from "../../kit/input-error.ts";

/** Not the file's name, so that a run does not depend on what the file is called or where it lies. */
const PROGRAM_NAME = "program";
const QUOTES = ['"', "'"];

/** Semihosting passes one string. Newlib splits it at spaces, knows both kinds of quote, and has no escape. */
export function commandLine(args: readonly string[]): Uint8Array {
  return new TextEncoder().encode([PROGRAM_NAME, ...args.map(quote)].join(" "));
}

function quote(argument: string): string {
  if (argument !== "" && !argument.includes(" ") && !QUOTES.includes(argument[0])) return argument;
  const mark = QUOTES.find((candidate) => !argument.includes(candidate));
  if (mark === undefined) {
    throw new InputError(
      `The argument ${argument} cannot be passed: it needs quoting, and holds both kinds of quote.`,
      "Pass it in a file or on standard input.",
    );
  }
  return mark + argument + mark;
}
