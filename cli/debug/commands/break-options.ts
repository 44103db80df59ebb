import type { Action, BreakpointOptions } from "../../../engine/debugger/breakpoints.ts";
import { resolveData, type TriggerSpec } from "../../../engine/debugger/triggers.ts";
import type { Context } from "../command.ts";
import type { Words } from "../words.ts";

export const BREAK_OPTION_NOTES = [
  "OPTIONS, in any order but with `if` last:",
  "  once                       remove it when it stops",
  "  hit COUNT                  stop from that hit on",
  "  after ADDRESS              only once that address has run; repeat it for a sequence",
  "  dump FILE ADDRESS[..LAST]  add that memory to the file at each hit",
  "  load FILE ADDRESS          load the file there at each hit",
  "  trace on|off               start or stop the history",
  "  go                         do not stop",
  "  if EXPRESSION              such as: if [lives] == 0 && a > 3",
];

const OPTIONS = ["once", "hit", "after", "dump", "load", "trace", "go", "if"] as const;
const BINARY_PATTERN = /^([01*]+)b$/i;
const MASKED_DIGITS = /^[\da-f*]+$/i;

export function atOptions(words: Words): boolean {
  return words.left === 0 || OPTIONS.some((option) => option === words.ahead);
}

export function readBreakOptions(
  { debug }: Context,
  words: Words,
): BreakpointOptions & { condition?: string } {
  const { target, scope } = debug;
  const space = target.data.name;
  const after: TriggerSpec[] = [];
  const actions: Action[] = [];
  const options: { once?: boolean; fromHit?: number; goOn?: boolean; condition?: string } = {};
  const readers: Record<(typeof OPTIONS)[number], () => unknown> = {
    once: () => Object.assign(options, { once: true }),
    hit: () => Object.assign(options, { fromHit: words.count() }),
    go: () => Object.assign(options, { goOn: true }),
    if: () => Object.assign(options, { condition: words.rest() }),
    after: () => after.push({ kind: "execute", ...words.span(target.code) }),
    trace: () =>
      actions.push({ kind: words.oneOf(["on", "off"]) === "on" ? "start-history" : "stop-history" }),
    load: () => actions.push({ kind: "load", space, file: words.word(), start: words.address(target.data) }),
    dump() {
      const file = words.word();
      const { at, length } = words.span(target.data);
      actions.push({ kind: "dump", space, file, range: resolveData(target, scope, at, length) });
    },
  };
  while (words.left > 0) readers[words.oneOf(OPTIONS)]();
  return { ...options, after, actions };
}

/**
 * Takes one of db62's data patterns, and gives the condition that `subject` matches it. A pattern is
 * hexadecimal, or binary with a B at its end, and `*` stands for any digit. Undefined matches all.
 */
export function readPattern(words: Words, subject: string, bits: number): string | undefined {
  const word = words.word();
  if (/^\*+$/.test(word)) return undefined;
  const binary = BINARY_PATTERN.exec(word)?.[1];
  // Where it fits, 1B is the hexadecimal number that it looks like.
  const isBinary = binary !== undefined && (word.includes("*") || Number.parseInt(word, 16) >= 2 ** bits);
  if (!isBinary && !(MASKED_DIGITS.test(word) && word.includes("*")))
    return `${subject} == ${words.value(word)}`;
  const [digits, radix, ones] = isBinary ? [binary, 2, "1"] : [word, 16, "f"];
  const free = Number.parseInt(digits.replace(/[^*]/g, "0").replaceAll("*", ones), radix);
  return `(${subject} & ~${free}) == ${Number.parseInt(digits.replaceAll("*", "0"), radix)}`;
}

export function allOf(conditions: readonly (string | undefined)[]): string | undefined {
  const given = conditions.filter((condition) => condition !== undefined);
  return given.length > 1 ? given.map((condition) => `(${condition})`).join(" && ") : given.at(0);
}
