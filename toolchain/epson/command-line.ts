/** Epson's command lines: options of several letters after one hyphen, in any order among the files. */
import type { ChipId } from "../../cores/machines/e0c6s46/chips.ts";
import { CHIP_IDS } from "../lk62/memory-map.ts";
import { type Diagnostics, type Location, SourceError } from "../source/diagnostics.ts";
import type { SourceFile } from "../source/files.ts";
import { decodeLines } from "../source/text.ts";
import { extensionOf } from "./file-names.ts";

export interface Argument {
  readonly text: string;
  /** Its place in a command file. */
  readonly at?: Location;
}

export interface OptionForm {
  /** What follows the option. A placement is `FILE=ADDRESS`. */
  readonly value?: "name" | "file name" | "address" | "offset" | "placement";
  readonly help: string;
}

export type OptionForms = Readonly<Record<string, OptionForm>>;

export interface OptionValue extends Argument {
  readonly address: number;
}

const MAX_ADDRESS = 0x1fff;

/** Splits a linker command file into arguments. */
export function readCommandFile(file: SourceFile): Argument[] {
  return decodeLines(file).flatMap((line, index) => {
    const at = { file: file.name, line: index + 1, text: line };
    const pieces = line.match(/;.*|(?:"[^"]*"|[^\s;])+/gs) ?? [];
    return pieces
      .filter((piece) => !piece.startsWith(";"))
      .map((piece) => ({ text: piece.replaceAll('"', ""), at }));
  });
}

function parseAddress(text: string, option: string): number {
  const address = /^0x[\da-f]+$/i.test(text) ? Number(text) : Number.NaN;
  if (address <= MAX_ADDRESS) return address;
  throw new SourceError(`No address specified with option ${option}: write 0x0 to 0x1fff, not "${text}"`);
}

/** Unlike the linker's addresses, it may be decimal. */
function parseOffset(text: string): number {
  if (/^(0x[\da-f]+|\d+)$/i.test(text) && Number(text) <= MAX_ADDRESS) return Number(text);
  throw new SourceError(`Illegal offset address ${text}`);
}

export class CommandLine {
  readonly files: Argument[] = [];
  /** Epson's ICE parameter files, which describe a chip. */
  readonly parameterFiles: string[] = [];
  private readonly options = new Map<string, OptionValue[]>();

  constructor(
    private readonly forms: OptionForms,
    private readonly diagnostics: Diagnostics,
  ) {}

  /** `onFile` may claim a file, and read further arguments from it. */
  read(args: readonly Argument[], onFile?: (file: Argument) => boolean): void {
    const stack = args.toReversed();
    for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
      const argument = next;
      this.diagnostics.attempt(argument.at, () => {
        if (argument.text.startsWith("-")) this.readOption(argument, stack);
        else if (extensionOf(argument.text) === ".par") this.parameterFiles.push(argument.text);
        else if (!onFile?.(argument)) this.files.push(argument);
      });
    }
  }

  has(option: string): boolean {
    return this.options.has(option);
  }

  all(option: string): readonly OptionValue[] {
    return this.options.get(option) ?? [];
  }

  /** Of an option given twice, the last counts. */
  last(option: string): OptionValue | undefined {
    return this.all(option).at(-1);
  }

  get chip(): ChipId | undefined {
    const name = this.last("--chip")?.text;
    const chip = CHIP_IDS.find((id) => id === name?.toLowerCase());
    if (name === undefined || chip !== undefined) return chip;
    throw new SourceError(`There is no chip called ${name}: the chips are ${CHIP_IDS.join(" and ")}`);
  }

  private readOption({ text, at }: Argument, stack: Argument[]): void {
    const [, written = text, attached] = /^(--[^=]+)=(.*)$/.exec(text) ?? [];
    if (attached !== undefined) stack.push({ text: attached });
    const option = written.toLowerCase();
    if (!Object.hasOwn(this.forms, option)) throw new SourceError(`Illegal option ${written}`);
    const value = { at, ...this.readValue(option, stack) };
    if (!this.options.get(option)?.push(value)) this.options.set(option, [value]);
  }

  private readValue(option: string, stack: Argument[]): OptionValue {
    const kind = this.forms[option].value;
    if (kind === undefined) return { text: "", address: 0 };
    const take = (): string => (stack.at(-1)?.text.startsWith("-") ? "" : (stack.pop()?.text ?? ""));
    let text = take();
    if (kind === "placement") {
      // There may be spaces on either side of the equals sign.
      if (!text.includes("=") && stack.at(-1)?.text.startsWith("=")) text += take();
      if (text.endsWith("=")) text += take();
      const equals = text.lastIndexOf("=");
      if (equals <= 0) throw new SourceError(`No name and address specified with option ${option}`);
      return {
        text: text.slice(0, equals).trim(),
        address: parseAddress(text.slice(equals + 1).trim(), option),
      };
    }
    if (text === "") throw new SourceError(`No ${kind} specified with option ${option}`);
    if (kind === "offset") return { text, address: parseOffset(text) };
    return { text, address: kind === "address" ? parseAddress(text, option) : 0 };
  }
}

export function describeOptions(forms: OptionForms): string[] {
  const rows = Object.entries(forms).map(([option, { value, help }]) => {
    const placeholder = value === "placement" ? "<file name>=<address>" : `<${value}>`;
    return [value === undefined ? option : `${option} ${placeholder}`, help];
  });
  const width = Math.max(...rows.map(([usage]) => usage.length));
  return rows.map(([usage, help]) => `  ${usage.padEnd(width)}  ${help}`);
}
