import { InputError } from "../../cores/kit/input-error.ts";
import type { Session } from "./session.ts";

/** The text of a file that the debug data names. */
export function sourceLinesOf({ findSource }: Session, file: string): readonly string[] {
  const text = findSource(file)?.text;
  if (text !== undefined) return text;
  throw new InputError(`Cannot read the source ${file}.`, "Name the folder that holds it with --source-dir.");
}
