import { FILE_ERROR_CAUSES } from "./file-errors.ts";

/** The page shows its message and hint as they are. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

/** `action` completes the words "Cannot ...". */
export async function explainFileErrors<Result>(action: string, operation: Promise<Result>): Promise<Result> {
  try {
    return await operation;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new Failure(
      `Cannot ${action}: ${FILE_ERROR_CAUSES[code] ?? code}.`,
      "Check the path and its disk.",
    );
  }
}
