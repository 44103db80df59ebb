import { InputError } from "../cores/kit/input-error.ts";

/** Puts a place, such as `file:line`, before the message of any InputError from the work. */
export function atPlace<Result>(place: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`, error.hint) : error;
  }
}
