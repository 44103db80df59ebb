/** How a spec ended. It is plain data, so that a worker can post it. */

/** What an expectation found instead. */
export interface Mismatch {
  readonly expected: string;
  readonly found: string;
  readonly notes?: readonly string[];
  /** Files that show it, by name. They are made only if the spec ends here. */
  readonly evidence?: () => Attachments;
}

export type Attachments = Readonly<Record<string, Uint8Array | string>>;

export type Outcome =
  | { readonly kind: "passed"; readonly notes?: readonly string[]; readonly attachments?: Attachments }
  | { readonly kind: "skipped"; readonly reason: string }
  /** The spec or a file that it names cannot be used. */
  | { readonly kind: "invalid"; readonly message: string; readonly hint?: string }
  | Failure;

export interface Failure {
  readonly kind: "failed";
  readonly line: number;
  /** Emulated seconds since the spec began. A VCD file has none. */
  readonly at?: number;
  readonly expected: string;
  readonly found: string;
  /** What else is wrong with the machine, a sentence each. */
  readonly notes: readonly string[];
  readonly attachments: Attachments;
  /** For `pocketcore debug`, to open the program that the attached state is of. */
  readonly debugArguments?: readonly string[];
}

export interface SpecResult {
  readonly name: string;
  readonly file: string;
  /** The spec's key of that name. */
  readonly folder?: string;
  readonly outcome: Outcome;
  /** The expected pictures that were rewritten. */
  readonly updated: readonly string[];
}

export class SkipSpec extends Error {}

/** Ends a run in the middle of a step. */
export class Departure extends Error {
  constructor(readonly mismatch: Mismatch) {
    super(mismatch.found);
  }
}

/** The attachment that holds a shorter spec with the same failure. */
export const SHRUNK_SPEC = "shrunk.yaml";

/** The attachments that hold a program which the spec built from its source. */
export const BUILT_ROM = "rom.bin";
export const BUILT_SYMBOLS = "rom.sym";

export function formatSeconds(seconds: number): string {
  return `${Number(seconds.toFixed(6))} s`;
}

/** The lines that explain a result, without its name. */
export function describeOutcome({ file, outcome }: SpecResult): string[] {
  switch (outcome.kind) {
    case "passed":
      return [...(outcome.notes ?? [])];
    case "skipped":
      return [outcome.reason];
    case "invalid":
      return [outcome.message, ...(outcome.hint === undefined ? [] : [outcome.hint])];
    case "failed":
      return [
        `${file}:${outcome.line}${outcome.at === undefined ? "" : `, at ${formatSeconds(outcome.at)} of emulated time`}`,
        `expected: ${outcome.expected}`,
        `found:    ${outcome.found}`,
        ...outcome.notes,
      ];
  }
}
