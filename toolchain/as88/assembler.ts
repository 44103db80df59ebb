import type { Instruction } from "../../cores/cpu/s1c88/instructions.ts";
import { OPERAND_FORMS } from "../../cores/cpu/s1c88/operands.ts";
import { collectDebugData, type DebugData } from "../debug-data.ts";
import { type Diagnostics, type Location, SourceError } from "../source/diagnostics.ts";
import type { Expression } from "../source/expression.ts";
import type { ReadFile } from "../source/files.ts";
import { textBytes } from "../source/literals.ts";
import type { SourceLine } from "../source/preprocessor.ts";
import {
  fileNameOf,
  splitAtCommas,
  splitLabels,
  splitNameAndValue,
  type Token,
  word,
} from "../source/tokens.ts";
import { bankOf, MAX_IMAGE_BYTES } from "./addresses.ts";
import { checkRange, encode, littleEndian, matchInstruction } from "./instructions.ts";
import { Layout } from "./layout.ts";
import { encodePictures, PICTURE_DOTS, type PictureKind, parseRow } from "./pictures.ts";
import { Symbols } from "./symbols.ts";

export interface Program {
  readonly image: Uint8Array;
  readonly debug: DebugData;
}

interface Picture {
  readonly kind: PictureKind;
  readonly at: Location;
  readonly rows: string[];
  /** Faulty rows count too, so that one of them does not put the next picture out of step. */
  rowsRead: number;
}

/** What is written after a name to make it a constant. */
const EQUALS = ["=", "equ", ".equ"];

function expectOperands(tokens: readonly Token[], fewest: number, most: number): Token[][] {
  const operands = splitAtCommas(tokens);
  if (operands.length >= fewest && operands.length <= most) return operands;
  throw new SourceError(`Illegal syntax: too ${operands.length < fewest ? "few" : "many"} operands`);
}

/** An instruction's length never depends on a value, so one pass places everything and a second fills it in. */
export class Assembler {
  private readonly symbols = new Symbols();
  private readonly layout = new Layout();
  private readonly assertions: (() => void)[] = [];
  private readonly binaries = new Map<string, Uint8Array>();
  private at: Location = { file: "", line: 0, text: "" };
  private labels: readonly string[] = [];
  private picture?: Picture;
  private plane = 0;
  private previous?: Instruction;

  /** By name without the period, which a source may leave out. */
  private readonly directives = new Map<string, (operands: readonly Token[]) => void>([
    ["org", (operands) => this.layout.moveTo(this.sizeNow(operands))],
    ["code", (operands) => this.selectSection(operands, false)],
    ["bss", (operands) => this.selectSection(operands, true)],
    ["equ", (operands) => this.defineConstant(...splitNameAndValue(operands))],
    ["set", (operands) => this.set(...splitNameAndValue(operands))],
    ["comm", (operands) => this.defineVariable(...splitNameAndValue(operands))],
    ["db", (operands) => this.data(operands, 1)],
    ["dw", (operands) => this.data(operands, 2)],
    ["ascii", (operands) => this.data(operands, 1)],
    ["asciz", (operands) => this.data(operands, 1, [0])],
    ["ds", (operands) => this.fill(operands, (count) => count)],
    ["align", (operands) => this.fill(operands, (boundary) => this.distanceTo(boundary))],
    ["incbin", (operands) => this.includeBinary(operands)],
    ["tile", (operands) => this.pictureRow("tile", operands)],
    ["sprite", (operands) => this.pictureRow("sprite", operands)],
    ["plane", (operands) => this.selectPlane(operands)],
    ["assert", (operands) => this.assert(operands)],
  ]);

  constructor(
    private readonly readFile: ReadFile,
    private readonly diagnostics: Diagnostics,
  ) {}

  assemble(lines: readonly SourceLine[]): Program {
    for (const { at, tokens } of lines) {
      this.at = at;
      if (tokens.length > 0) this.diagnostics.attempt(at, () => this.statement(tokens));
    }
    this.abandonPicture();
    const symbols = this.symbols.finish(this.diagnostics);
    const image = this.layout.build(this.diagnostics);
    for (const assertion of this.assertions) assertion();
    return { image, debug: collectDebugData(symbols, this.layout.pieces) };
  }

  private statement(tokens: readonly Token[]): void {
    const { labels, body } = splitLabels(tokens);
    const name = word(body[0]).replace(/^\./, "");
    if (name !== this.picture?.kind || labels.length > 0) this.abandonPicture();
    this.labels = labels;
    for (const label of labels) {
      const { inRam, address } = this.layout;
      this.diagnostics.attempt(this.at, () => {
        this.symbols.defineLabel(label, inRam ? "variable" : "label", address, this.at);
      });
    }
    if (body.length === 0) return;

    const directive = this.directives.get(name);
    if (body[0].kind === "name" && EQUALS.includes(word(body[1])))
      this.defineConstant(body[0].text, body.slice(2));
    else if (directive !== undefined) directive(body.slice(1));
    else if (body[0].text.startsWith(".")) throw new SourceError(`Unsupported directive ${body[0].text}`);
    else this.instruction(body);
  }

  private parse(tokens: readonly Token[]): Expression {
    return this.symbols.parse(tokens, this.layout.address);
  }

  /** For values that move the location counter, and so cannot wait for labels further down. */
  private sizeNow(tokens: readonly Token[]): number {
    return checkRange(this.symbols.valueOf(this.parse(tokens)), 0, MAX_IMAGE_BYTES);
  }

  private instruction(body: readonly Token[]): void {
    const { instruction, values } = matchInstruction(body);
    const expressions = values.map((value) => value && this.parse(value));
    const { at } = this;
    const { address } = this.layout;
    const followsBankLoad = this.previous?.operands[0] === "NB";
    this.previous = instruction;
    const bytes = (): number[] => {
      const numbers = expressions.map((expression) => (expression ? this.symbols.valueOf(expression) : 0));
      const target = instruction.operands.findIndex((operand) => OPERAND_FORMS[operand].kind === "relative");
      if (target >= 0 && !followsBankLoad) this.checkBanks(bankOf(address), bankOf(numbers[target]), at);
      return encode(instruction, numbers, address);
    };
    this.layout.place({ at, kind: "code", length: instruction.length, bytes });
  }

  /** Code in bank 0 runs under any CB, so nothing can be said about its branches. */
  private checkBanks(from: number, to: number, at: Location): void {
    if (from === to || from <= 0 || to <= 0) return;
    this.diagnostics.warn(`The target is in bank ${to}: put LD NB,#bank(target) before this branch`, at);
  }

  private selectSection(operands: readonly Token[], inRam: boolean): void {
    expectOperands(operands, 0, 0);
    this.layout.inRam = inRam;
  }

  private selectPlane(operands: readonly Token[]): void {
    this.plane = checkRange(this.sizeNow(operands), 0, 1);
  }

  private defineConstant(name: string, value: readonly Token[]): void {
    this.symbols.defineConstant(name, this.parse(value), this.at);
  }

  private set(name: string, value: readonly Token[]): void {
    this.symbols.set(name, this.symbols.valueOf(this.parse(value)));
  }

  private defineVariable(name: string, sizeText: readonly Token[]): void {
    const size = this.sizeNow(sizeText);
    this.symbols.defineVariable(name, this.layout.ramAddress, size, this.at);
    this.layout.reserveRam(size);
  }

  private placeData(length: number, bytes: () => ArrayLike<number>, at = this.at): void {
    this.layout.place({ at, kind: "data", length, bytes });
  }

  private data(operands: readonly Token[], width: number, ending: readonly number[] = []): void {
    const items = expectOperands(operands, 1, Infinity).flatMap<number | Expression>((item) =>
      item.length === 1 && item[0].kind === "string" ? textBytes(item[0]) : this.parse(item),
    );
    items.push(...ending);
    this.placeData(items.length * width, () =>
      items.flatMap((item) =>
        littleEndian(typeof item === "number" ? item : this.symbols.valueOf(item), width),
      ),
    );
  }

  private distanceTo(boundary: number): number {
    checkRange(boundary, 1, MAX_IMAGE_BYTES);
    return (boundary - (this.layout.address % boundary)) % boundary;
  }

  private fill(operands: readonly Token[], lengthFor: (operand: number) => number): void {
    const [first, valueText] = expectOperands(operands, 1, this.layout.inRam ? 1 : 2);
    const length = lengthFor(this.sizeNow(first));
    if (this.layout.inRam) {
      for (const label of this.labels) this.symbols.setSize(label, length);
      this.layout.reserveRam(length);
      return;
    }
    const value = valueText && this.parse(valueText);
    this.placeData(length, () => {
      const [byte] = littleEndian(value ? this.symbols.valueOf(value) : 0, 1);
      return new Uint8Array(length).fill(byte);
    });
  }

  private includeBinary(operands: readonly Token[]): void {
    const [nameText, startText, lengthText] = expectOperands(operands, 1, 3);
    const file = this.readFile(fileNameOf(nameText), (this.at.inMacro ?? this.at).file);
    // One copy is kept of a file, however many parts of it are included.
    const bytes = this.binaries.get(file.name) ?? file.bytes;
    this.binaries.set(file.name, bytes);
    const start = startText ? checkRange(this.sizeNow(startText), 0, bytes.length) : 0;
    const rest = bytes.length - start;
    const length = lengthText ? checkRange(this.sizeNow(lengthText), 0, rest) : rest;
    this.placeData(length, () => bytes.subarray(start, start + length));
  }

  private pictureRow(kind: PictureKind, operands: readonly Token[]): void {
    const picture = this.picture ?? { kind, at: this.at, rows: [], rowsRead: 0 };
    this.picture = ++picture.rowsRead < PICTURE_DOTS[kind] ? picture : undefined;
    if (operands.length !== 1 || operands[0].kind !== "string") {
      throw new SourceError("Illegal syntax: expected a row of dots in double quotes");
    }
    picture.rows.push(parseRow(kind, operands[0].text.slice(1, -1), picture.rows[0]?.length));
    if (picture.rows.length < PICTURE_DOTS[kind]) return;
    const bytes = encodePictures(kind, picture.rows, this.plane);
    this.placeData(bytes.length, () => bytes, picture.at);
  }

  private abandonPicture(): void {
    if (this.picture === undefined) return;
    const { kind, rowsRead, at } = this.picture;
    this.diagnostics.error(`This ${kind} has ${rowsRead} row(s) and needs ${PICTURE_DOTS[kind]}`, at);
    this.picture = undefined;
  }

  private assert(operands: readonly Token[]): void {
    const condition = this.parse(operands);
    const { at } = this;
    this.assertions.push(() => {
      const value = this.diagnostics.attempt(at, () => this.symbols.valueOf(condition));
      if (value === 0) this.diagnostics.error("The assertion does not hold", at);
    });
  }
}
