import { InputError } from "../../cores/kit/input-error.ts";

const MAX_SHOWN_CHARACTERS = 200;
const MAX_KEPT = 10_000;

export interface Location {
  readonly file: string;
  /** From 1. Code from a macro belongs to the line that invoked it. */
  readonly line: number;
  readonly text: string;
  /** The line of the macro's definition that this came from. */
  readonly inMacro?: Location;
}

export interface Diagnostic {
  readonly severity: "Error" | "Warning";
  readonly message: string;
  readonly at?: Location;
}

/** A fault in one statement. The tool reports it and goes on to the next. */
export class SourceError extends Error {}

/** A limit was passed, so the tool reports it and stops reading. */
export class LimitError extends SourceError {}

export class Diagnostics {
  private readonly found: Diagnostic[] = [];
  errors = 0;
  warnings = 0;

  error(message: string, at?: Location): void {
    if (++this.errors <= MAX_KEPT) this.found.push({ severity: "Error", message, at });
  }

  warn(message: string, at?: Location): void {
    if (++this.warnings <= MAX_KEPT) this.found.push({ severity: "Warning", message, at });
  }

  /** Runs one statement's work, and records its failure against that statement. */
  attempt<Result>(at: Location | undefined, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof SourceError || error instanceof InputError)) throw error;
      this.error(error.message, at);
      return undefined;
    }
  }

  /** File by file and line by line, whichever pass found them. */
  get all(): readonly Diagnostic[] {
    const files = [...new Set(this.found.map(({ at }) => at?.file))];
    const rank = ({ at }: Diagnostic): number => files.indexOf(at?.file);
    return this.found.toSorted((a, b) => rank(a) - rank(b) || (a.at?.line ?? 0) - (b.at?.line ?? 0));
  }
}

/** The message in Epson's form, which editors can jump from, and below it the offending text. */
export function formatDiagnostic({ severity, message, at }: Diagnostic): string {
  const headline = `${severity}: ${shorten(message)}`;
  if (at === undefined) return headline;
  const { inMacro } = at;
  const expansion = inMacro ? `  <- ${inMacro.file}(${inMacro.line}): ${shorten(inMacro.text)}` : "";
  return `${at.file}(${at.line}) ${headline}\n    ${shorten(at.text)}${expansion}`;
}

function shorten(text: string): string {
  const trimmed = text.trim();
  return trimmed.length > MAX_SHOWN_CHARACTERS ? `${trimmed.slice(0, MAX_SHOWN_CHARACTERS)}...` : trimmed;
}

/** For callers that expect a clean build: any error or warning is thrown, with all the others. */
export function requireClean<Result>(result: Result | undefined, diagnostics: Diagnostics): Result {
  const { all } = diagnostics;
  if (result === undefined || all.length > 0) throw new InputError(all.map(formatDiagnostic).join("\n"));
  return result;
}
