export type CaseResult =
  | { readonly outcome: "passed"; readonly compiled?: boolean }
  /** The case is for another variant of the CPU. */
  | { readonly outcome: "skipped" }
  /** Each difference reads like `sc: expected 0x06, found 0x02`. */
  | { readonly outcome: "failed"; readonly differences: readonly string[] };

/** Runs one parsed line of a vector file on a bare CPU. Throws ZodError if it is not a case for this CPU. */
export type CaseRunner = (line: unknown) => CaseResult;
