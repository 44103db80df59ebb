/**
 * Something the user gave us cannot be used. The message names the file and the cause; the hint says
 * what to try. Front ends show both as they are, so any other exception is a fault of ours.
 */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}
