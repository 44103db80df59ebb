import { type Diagnostics, type Location, SourceError } from "../source/diagnostics.ts";
import { type Expression, formatExpression, HERE, substitute, symbolsIn } from "../source/expression.ts";
import { MACRO_LABEL_PREFIX, type SourceLine } from "../source/preprocessor.ts";
import { splitAtCommas, splitLabels, splitNameAndValue, type Token, word } from "../source/tokens.ts";
import { outOfRange, unsignedValue } from "./dialect.ts";
import { matchInstruction } from "./instructions.ts";
import { LineTable } from "./line-table.ts";
import {
  ADDRESS_SPACE_WORDS,
  BANK_WORDS,
  type ObjectModule,
  type ObjectSection,
  type ObjectWord,
  PAGE_WORDS,
  WORD_BITS,
} from "./object-file.ts";
import { modernise } from "./older-spellings.ts";
import { findOverlaps, Sections } from "./sections.ts";
import { Symbols } from "./symbols.ts";

type Operands = readonly Token[];
type Slot = Omit<NonNullable<ObjectWord["operand"]>, "expression">;

interface PendingValue extends Slot {
  readonly word: ObjectWord;
  readonly expression: Expression;
  readonly at: Location;
}

const LAST_PAGE = BANK_WORDS / PAGE_WORDS - 1;
const LAST_BANK = ADDRESS_SPACE_WORDS / BANK_WORDS - 1;
/** More cannot fit, even if the linker removes every second word as a needless PSET. */
const MAX_WORDS = 2 * ADDRESS_SPACE_WORDS;

function expectNothing(operands: Operands): void {
  if (operands.length > 0) throw new SourceError("Illegal syntax: this directive takes no operand");
}

export class Assembler {
  private readonly sections = new Sections();
  private readonly symbols = new Symbols();
  private readonly pending: PendingValue[] = [];
  private readonly table: LineTable;
  private at: Location;
  private line = 0;
  private wordCount = 0;

  private readonly directives = new Map<string, (operands: Operands) => void>([
    [".code", (operands) => this.beginRelocatable("code", operands)],
    [".bss", (operands) => this.beginRelocatable("bss", operands)],
    [
      ".org",
      (operands) => this.beginAt(this.sections.current.kind, this.number(operands, ADDRESS_SPACE_WORDS - 1)),
    ],
    [".bank", (operands) => this.beginAt("code", this.number(operands, LAST_BANK) * BANK_WORDS)],
    [".page", (operands) => this.beginPage(this.number(operands, LAST_PAGE))],
    [".align", (operands) => this.align(this.number(operands, ADDRESS_SPACE_WORDS))],
    [".set", (operands) => this.set(...splitNameAndValue(operands))],
    [".codeword", (operands) => this.codewords(operands)],
    [".comm", (operands) => this.symbols.declareGlobal(this.reserve(...splitNameAndValue(operands)))],
    [".lcomm", (operands) => this.reserve(...splitNameAndValue(operands))],
    [".global", (operands) => this.declareGlobals(operands)],
    [".list", (operands) => this.setListing(true, operands)],
    [".nolist", (operands) => this.setListing(false, operands)],
    [".stabs", (operands) => this.table.stabs(operands)],
    [".stabn", (operands) => this.table.stabn(operands)],
  ]);

  constructor(
    private readonly source: string,
    private readonly diagnostics: Diagnostics,
  ) {
    this.table = new LineTable(source);
    this.at = { file: source, line: 0, text: "" };
  }

  assemble(lines: readonly SourceLine[], debug: boolean): ObjectModule | undefined {
    for (const [index, line] of lines.entries()) {
      this.at = line.at;
      this.line = index;
      this.table.add(line);
      this.diagnostics.attempt(line.at, () => this.statement(modernise(line.tokens)));
      if (this.wordCount <= MAX_WORDS) continue;
      this.diagnostics.error(
        `The code is far larger than the ${ADDRESS_SPACE_WORDS} words of any ROM`,
        line.at,
      );
      return undefined;
    }
    for (const value of this.pending) this.diagnostics.attempt(value.at, () => this.fillIn(value));
    const sections = this.sections.finish();
    const absolute = sections.flatMap((each) =>
      each.origin === undefined ? [] : { ...each, start: each.origin },
    );
    for (const [{ line }, message] of findOverlaps(absolute)) this.diagnostics.error(message, lines[line].at);
    const { source, table } = this;
    return { source, debug, files: table.files, ...this.symbols.finish(), sections, lines: table.lines };
  }

  private statement(tokens: Operands): void {
    const { labels, body } = splitLabels(tokens);
    const [operation, ...operands] = body;
    const directive = this.directives.get(word(operation));
    const isInstruction = operation?.kind === "name" && !operation.text.startsWith(".");
    if (isInstruction || word(operation) === ".codeword") this.require("code");
    for (const name of labels) this.diagnostics.attempt(this.at, () => this.defineLabel(name));

    if (directive !== undefined) directive(operands);
    else if (isInstruction) this.instruction(body);
    else if (operation?.kind === "name") throw new SourceError(`Unsupported directive ${operation.text}`);
    else if (operation !== undefined) throw new SourceError(`Illegal syntax near "${operation.text}"`);
  }

  private defineLabel(name: string, size?: number): void {
    this.symbols.defineLabel({ name, ...this.sections.use(), line: this.line, size });
  }

  /** A value that is needed at once. */
  private number(tokens: Operands, highest: number): number {
    const expression = this.symbols.parse(tokens);
    const [symbol] = symbolsIn(expression);
    if (symbol !== undefined)
      throw new SourceError(`Illegal syntax: ${symbol} is not a number defined above`);
    const value = unsignedValue(expression);
    if (value > highest) throw new SourceError(outOfRange(value, highest));
    return value;
  }

  private require(kind: ObjectSection["kind"]): void {
    if (this.sections.current.kind === kind) return;
    this.diagnostics.warn(`Section activation expected, use <.${kind}>`, this.at);
    this.sections.begin(kind, this.line);
  }

  private beginRelocatable(kind: ObjectSection["kind"], operands: Operands): void {
    expectNothing(operands);
    this.sections.begin(kind, this.line);
  }

  private beginAt(kind: ObjectSection["kind"], origin: number): void {
    this.sections.begin(kind, this.line, origin);
  }

  private beginPage(page: number): void {
    this.beginAt("code", this.sections.bank * BANK_WORDS + page * PAGE_WORDS);
  }

  private align(alignment: number): void {
    if (!Number.isInteger(Math.log2(alignment))) {
      throw new SourceError(`Illegal syntax: the alignment ${alignment} is no power of 2`);
    }
    this.sections.align(alignment, this.line);
  }

  private setListing(listing: boolean, operands: Operands): void {
    expectNothing(operands);
    this.table.setListing(listing);
  }

  private set(name: string, tokens: Operands): void {
    let value = this.symbols.parse(tokens);
    if (symbolsIn(value).includes(HERE)) {
      // The linker may move this place, so it needs a label.
      const here = `${MACRO_LABEL_PREFIX}ine${this.line}`;
      this.defineLabel(here);
      value = substitute(value, (symbol) => (symbol === HERE ? { kind: "symbol", name: here } : undefined));
    }
    this.symbols.set(name, value);
  }

  private reserve(name: string, sizeText: Operands): string {
    const size = this.number(sizeText, ADDRESS_SPACE_WORDS);
    this.require("bss");
    this.defineLabel(name, size);
    this.sections.current.size += size;
    return name;
  }

  private declareGlobals(operands: Operands): void {
    const names = splitAtCommas(operands);
    if (names.length === 0 || names.some((tokens) => tokens.length !== 1 || tokens[0].kind !== "name")) {
      throw new SourceError("Illegal syntax: .global takes the name of a symbol");
    }
    for (const [name] of names) this.symbols.declareGlobal(name.text);
  }

  private codewords(operands: Operands): void {
    if (operands.length === 0) throw new SourceError("Illegal syntax: a value is missing");
    for (const tokens of splitAtCommas(operands)) {
      this.expectValue(this.emit({ code: 0, line: this.line, isData: true }), tokens, {
        kind: "immediate",
        bits: WORD_BITS,
      });
    }
  }

  private instruction(body: Operands): void {
    const { word: code, value } = matchInstruction(body);
    const emitted = this.emit({ code, line: this.line });
    if (value === undefined) return;
    const { kind, bits } = value.field;
    this.expectValue(emitted, value.tokens, {
      kind: kind === "step" || kind === "page" ? kind : "immediate",
      bits,
    });
  }

  private emit(emitted: ObjectWord): ObjectWord {
    this.wordCount++;
    this.sections.use();
    this.sections.current.size = this.sections.current.words.push(emitted);
    return emitted;
  }

  private expectValue(emitted: ObjectWord, tokens: Operands, slot: Slot): void {
    this.pending.push({ ...slot, word: emitted, expression: this.symbols.parse(tokens), at: this.at });
  }

  private fillIn({ word: emitted, kind, bits, expression: written, at }: PendingValue): void {
    const expression = this.symbols.resolve(written);
    if (symbolsIn(expression).length > 0) {
      emitted.operand = { kind, bits, expression: formatExpression(expression) };
      return;
    }
    const value = unsignedValue(expression);
    const highest = 2 ** bits - 1;
    if (value > highest) {
      // Epson refuses a number or a symbol that is too large, but only warns about the result of a calculation.
      if (expression.kind !== "binary") throw new SourceError(outOfRange(value, highest));
      this.diagnostics.warn(`${outOfRange(value, highest)}; its low ${bits} bits are used`, at);
    }
    emitted.code += value & highest;
  }
}
