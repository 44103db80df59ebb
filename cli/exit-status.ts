export const CHECK_FAILED = 1;
export const BAD_INPUT = 2;
/** A fault in Pocketcore itself (EX_SOFTWARE). */
export const INTERNAL_FAULT = 70;
/** Ended by Ctrl-C, as shells report it. */
export const INTERRUPTED = 130;
