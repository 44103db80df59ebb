import { type Diagnostics, LimitError, type Location, SourceError } from "./diagnostics.ts";
import { MAX_NESTING } from "./limits.ts";

interface Condition {
  readonly at: Location;
  holds: boolean;
  hasElse: boolean;
}

/** The open #ifdef blocks of one file or one macro. */
export class Conditions {
  private readonly open: Condition[] = [];

  get assembling(): boolean {
    return this.open.every((condition) => condition.holds);
  }

  begin(holds: boolean, at: Location): void {
    if (this.open.length === MAX_NESTING) throw new LimitError(`Nesting level limit ${MAX_NESTING} exceeded`);
    this.open.push({ at, holds, hasElse: false });
  }

  otherwise(): void {
    const condition = this.open.at(-1);
    if (condition === undefined) throw new SourceError("Illegal syntax: #else without #ifdef");
    if (condition.hasElse) throw new SourceError("Illegal syntax: a second #else");
    condition.hasElse = true;
    condition.holds = !condition.holds;
  }

  end(): void {
    if (this.open.pop() === undefined) throw new SourceError("Illegal syntax: #endif without #ifdef");
  }

  reportUnclosed(diagnostics: Diagnostics): void {
    for (const { at } of this.open) diagnostics.error("Illegal syntax: this condition has no #endif", at);
  }
}
