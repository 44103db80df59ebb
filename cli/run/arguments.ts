import { InputError } from "../../cores/kit/input-error.ts";
import { DEFAULT_HOLD_SECONDS, type Press, type Span, type Tap } from "../../engine/gestures.ts";
import { readIsoDate } from "../../engine/iso-date.ts";

const NUMBER = /^(0x[0-9a-f]+|(\d+\.?\d*|\.\d+)(e-?\d+)?)$/i;
const TYPED_ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", b: "\b", "\\": "\\" };
const MILLISECONDS_PER_MINUTE = 60_000;

/** One option's value, and the form that it should have. */
class Argument {
  constructor(
    private readonly option: string,
    private readonly text: string,
    private readonly form: string,
  ) {}

  refuse(): never {
    throw new InputError(`Cannot understand ${this.option} ${this.text}.`, `Give ${this.form}.`);
  }

  match(pattern: RegExp): string[] {
    return pattern.exec(this.text)?.slice(1) ?? this.refuse();
  }

  number(text: string): number {
    return NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) : this.refuse();
  }

  integer(text: string, min = 0, max = Number.MAX_SAFE_INTEGER): number {
    const value = text.startsWith("-") ? -this.number(text.slice(1)) : this.number(text);
    return Number.isInteger(value) && value >= min && value <= max ? value : this.refuse();
  }

  /** `T` or `T+HOLD`. */
  span(text: string): Span {
    const [at, hold, extra] = text.split("+");
    if (extra !== undefined) this.refuse();
    return { at: this.number(at), hold: hold === undefined ? DEFAULT_HOLD_SECONDS : this.number(hold) };
  }
}

export function parseSeconds(text: string, option = "--seconds"): number {
  return new Argument(option, text, "a number that is not negative, such as 2.5").number(text);
}

export function parseWhole(option: string, text: string, min: number, max: number): number {
  return new Argument(option, text, `a whole number from ${min} to ${max}`).integer(text, min, max);
}

export function parseScale(text: string, max: number): number {
  return parseWhole("--scale", text, 1, max);
}

export function parseHistoryRows(text: string, max: number): number {
  return parseWhole("--history-rows", text, 1, max);
}

export function parsePress(text: string): Press {
  const argument = new Argument("--press", text, "KEY@SECONDS or KEY@SECONDS+HOLD, such as a@1.5+0.25");
  const [key, span] = argument.match(/^(.+)@([^@]+)$/);
  return { key: key.toLowerCase(), ...argument.span(span) };
}

export function parseTap(text: string): Tap {
  const argument = new Argument("--tap", text, "X,Y@SECONDS or X,Y@SECONDS+HOLD, such as 320,120@1.5");
  const [x, y, span] = argument.match(/^([^,]+),([^@]+)@(.+)$/);
  const min = Number.MIN_SAFE_INTEGER;
  return { x: argument.integer(x, min), y: argument.integer(y, min), ...argument.span(span) };
}

export function parseTyping(text: string): { text: string; at: number } {
  const argument = new Argument("--type", text, "TEXT@SECONDS, such as hello@1.5");
  const [typed, at] = argument.match(/^(.+)@([^@]+)$/s);
  return {
    text: typed.replace(/\\(.)/g, (whole, letter: string) => TYPED_ESCAPES[letter] ?? whole),
    at: argument.number(at),
  };
}

export function parseSerialInput(text: string): { path: string; at: number } {
  const [, path, at] = /^(.+)@([^@]+)$/.exec(text) ?? [];
  return at !== undefined && NUMBER.test(at) ? { path, at: Number(at) } : { path: text, at: 0 };
}

export function parseDump(text: string): { space: string; start: number; length: number } {
  const argument = new Argument("--dump", text, "SPACE:START+LENGTH, such as memory:0x1000+16");
  const [space, start, length] = argument.match(/^([^:]+):([^+]+)\+(.+)$/);
  return { space, start: argument.integer(start), length: argument.integer(length) };
}

/** Turns "now" into the date that it is. */
export function fixClock(text: string): string {
  const localNow = new Date(Date.now() - new Date().getTimezoneOffset() * MILLISECONDS_PER_MINUTE);
  return text === "now" ? localNow.toISOString() : text;
}

/** Returns seconds since 2000. */
export function parseClock(text: string): number {
  const argument = new Argument(
    "--clock",
    text,
    '"now" or a date from 2000 to 2099, such as 2026-03-14T09:30',
  );
  return readIsoDate(fixClock(text)) ?? argument.refuse();
}
