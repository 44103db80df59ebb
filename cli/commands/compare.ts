import type { Pair } from "../../engine/compare/pair.ts";
import { Opener } from "../compare/opener.ts";
import { type CompareOptions, checkOptions } from "../compare/options.ts";
import { compareRoutines } from "../compare/routines.ts";
import { Interrupted } from "../compare/run-to.ts";
import { compareRuns } from "../compare/runs.ts";
import { CHECK_FAILED, INTERRUPTED } from "../exit-status.ts";
import { print, printError, printJsonLine } from "../terminal.ts";

export async function compare(
  names: Pair<string>,
  args: readonly string[],
  options: CompareOptions,
): Promise<void> {
  checkOptions(options);
  const opener = new Opener(names, args, options);
  try {
    const { same, lines, fields } = await (options.routine === undefined
      ? compareRuns(opener, options)
      : compareRoutines(opener, options.routine, options));
    if (options.json) printJsonLine({ same, ...fields });
    else for (const line of lines) print(line);
    if (!same) process.exitCode = CHECK_FAILED;
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    printError("pocketcore: interrupted.");
    process.exitCode = INTERRUPTED;
  }
}
