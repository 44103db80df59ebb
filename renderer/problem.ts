import { InputError } from "../cores/kit/input-error.ts";

/** Something that went wrong, in words for the user. It is plain data, so a worker can post it. */
export interface Problem {
  readonly message: string;
  readonly hint?: string;
}

export function describeProblem(error: unknown): Problem {
  if (error instanceof InputError) return { message: error.message, hint: error.hint };
  return {
    message: `Pocketcore met a fault of its own: ${error instanceof Error ? error.message : String(error)}`,
    hint: "Please report it, with the name of the ROM.",
  };
}
