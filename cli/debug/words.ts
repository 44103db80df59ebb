import { InputError } from "../../cores/kit/input-error.ts";
import type { AddressSpace } from "../../cores/kit/machine.ts";
import type { AddressRange } from "../../cores/kit/ranges.ts";
import type { Debugger } from "../../engine/debugger/debugger.ts";
import { type Location, resolveCode } from "../../engine/debugger/triggers.ts";

const WORD = /"([^"]*)"|\S+/g;
const HEXADECIMAL = /^[\da-f]+$/i;
const DECIMAL = /^(\d+\.?\d*|\.\d+)$/;

/** As in db62, a word of hexadecimal digits is a number. Any other is an expression, or a source line. */
export function toLocation(word: string): Location {
  return HEXADECIMAL.test(word) ? Number.parseInt(word, 16) : word;
}

/** The words that follow a command, taken from the left. */
export class Words {
  private readonly matches: RegExpExecArray[];

  constructor(
    private readonly text: string,
    private readonly debug: Debugger,
    private readonly usage: string,
  ) {
    this.matches = [...text.matchAll(WORD)];
  }

  get left(): number {
    return this.matches.length;
  }

  /** The next word in lower case, without taking it. */
  get ahead(): string | undefined {
    return this.matches.at(0)?.[0].toLowerCase();
  }

  refuse(cause: string): never {
    throw new InputError(cause, `Write: ${this.usage}`);
  }

  word(): string {
    const [whole, quoted] = this.matches.shift() ?? this.refuse("Something is missing.");
    return quoted ?? whole;
  }

  /** Takes the next word if it is this one. */
  take(keyword: string): boolean {
    return this.ahead === keyword && this.matches.shift() !== undefined;
  }

  oneOf<Choice extends string>(choices: readonly Choice[]): Choice {
    const word = this.word();
    const choice = choices.find((each) => each === word.toLowerCase());
    return choice ?? this.refuse(`"${word}" is not one of ${choices.join(", ")}.`);
  }

  /** All that is left, as it was written. */
  rest(): string {
    const [first] = this.matches.splice(0);
    return first === undefined ? this.refuse("Something is missing.") : this.text.slice(first.index).trim();
  }

  end(): void {
    if (this.left > 0) this.refuse(`"${this.word()}" is one word too many.`);
  }

  decimal(): number {
    const word = this.word();
    return DECIMAL.test(word) ? Number(word) : this.refuse(`"${word}" is not a decimal number.`);
  }

  count(): number {
    const count = this.decimal();
    return Number.isSafeInteger(count) ? count : this.refuse(`${count} is not a whole number.`);
  }

  value(word: string = this.word()): number {
    const location = toLocation(word);
    return typeof location === "number" ? location : this.debug.evaluate(location);
  }

  /** A symbol's name means the symbol here, even if a register has it too. */
  address(space: AddressSpace, word: string = this.word()): number {
    const { target, scope } = this.debug;
    const symbol = HEXADECIMAL.test(word) ? undefined : target.symbols.find(word);
    if (symbol === undefined && /:\d+$/.test(word)) return resolveCode(target, scope, word)[0];
    return target.checkAddress(space, symbol?.value ?? this.value(word));
  }

  /** Two words: the first address and the last. */
  range(space: AddressSpace): AddressRange {
    return this.between(this.address(space), this.address(space));
  }

  /** One word: an address, or `FIRST..LAST`. A lone address is left as it was written. */
  span(space: AddressSpace): { at: Location; length?: number } {
    const word = this.word();
    const [first, last, extra] = word.split("..");
    if (last === undefined) return { at: toLocation(word) };
    if (extra !== undefined) this.refuse(`"${word}" is not a range.`);
    const { start, length } = this.between(this.address(space, first), this.address(space, last));
    return { at: start, length };
  }

  between(start: number, last: number): AddressRange {
    return last < start
      ? this.refuse("The range ends before it starts.")
      : { start, length: last - start + 1 };
  }

  /** The space that the next word names, if it names one. */
  space(fallback: AddressSpace): AddressSpace {
    return this.debug.target.machine.spaces.find(({ name }) => this.take(name)) ?? fallback;
  }
}
