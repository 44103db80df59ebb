import type { AddressRange } from "../../../cores/kit/ranges.ts";
import type { Debugger } from "../../../engine/debugger/debugger.ts";

/** Not a path such as `../main.c:7`. */
const RANGE = /^([^/\\]+)\.\.([^/\\]+)$/;

/** Undefined unless the text has the form `FIRST..LAST`. */
export function typedRange(debug: Debugger, text: string): (AddressRange & { first: string }) | undefined {
  const [, first, last] = RANGE.exec(text) ?? [];
  if (first === undefined) return undefined;
  const start = debug.evaluate(first);
  return { first: first.trim(), start, length: debug.evaluate(last) - start + 1 };
}
