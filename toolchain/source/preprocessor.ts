import { InputError } from "../../cores/kit/input-error.ts";
import { Conditions } from "./conditions.ts";
import { type Diagnostics, LimitError, type Location, SourceError } from "./diagnostics.ts";
import { type Directive, findDirective } from "./directives.ts";
import { type Dialect, HERE } from "./expression.ts";
import type { ReadFile, SourceFile } from "./files.ts";
import { MAX_EXPANDED_LINES, MAX_LINE_CHARACTERS, MAX_NESTING } from "./limits.ts";
import { Substitution } from "./substitution.ts";
import { decodeLines } from "./text.ts";
import {
  fileNameOf,
  quote,
  splitAtCommas,
  splitLabels,
  type Token,
  type TokenLine,
  tokenize,
  word,
} from "./tokens.ts";

/** What the labels inside macros are renamed to, before their four digits. */
export const MACRO_LABEL_PREFIX = "__L";

export interface SourceLine extends TokenLine {
  readonly at: Location;
  /** The preprocessor used or skipped this line. `tokens` holds at most its labels. */
  readonly consumed?: true;
}

export interface PreprocessorOptions {
  readonly dialect: Dialect;
  readonly readFile: ReadFile;
  readonly diagnostics: Diagnostics;
  /** `NAME` or `NAME=VALUE`, as given on a command line. */
  readonly defines?: readonly string[];
}

interface Macro {
  readonly at: Location;
  readonly parameters: readonly string[];
  readonly body: SourceLine[];
}

/** The state of reading one file or one macro's body. */
interface Block {
  readonly conditions: Conditions;
  recording?: Macro;
  ended?: true;
}

/** Expands includes, defines, macros and conditions. Gives undefined if a limit stopped it. */
export function preprocess(file: SourceFile, options: PreprocessorOptions): SourceLine[] | undefined {
  return new Preprocessor(options).run(file);
}

function onlyName(tokens: readonly Token[]): string {
  if (tokens.length !== 1 || tokens[0].kind !== "name") {
    throw new SourceError(`Illegal syntax: expected one name, not ${quote(tokens)}`);
  }
  return tokens[0].text;
}

class Preprocessor {
  private readonly output: SourceLine[] = [];
  private readonly macros = new Map<string, Macro>();
  /** Symbols given a value by SET or .set, which may change further down. */
  private readonly variables = new Set<string>([HERE]);
  private readonly substitution: Substitution;
  private readonly diagnostics: Diagnostics;
  private macroLabels = 0;
  private linesRead = 0;
  private depth = 0;
  private stopped = false;

  constructor(private readonly options: PreprocessorOptions) {
    this.substitution = new Substitution(options.dialect);
    this.diagnostics = options.diagnostics;
  }

  run(file: SourceFile): SourceLine[] | undefined {
    for (const definition of this.options.defines ?? []) {
      const { tokens } = tokenize(definition.replace("=", " "));
      if (tokens[0]?.kind !== "name")
        throw new InputError(`"${definition}" cannot be defined: it is no name.`);
      this.diagnostics.attempt(undefined, () => this.substitution.define(tokens[0].text, tokens.slice(1)));
    }
    this.readSource(file);
    return this.stopped ? undefined : this.output;
  }

  private readSource(file: SourceFile): void {
    const texts = decodeLines(file);
    this.readBlock(texts.length, (index) => {
      const text = texts[index];
      const at = { file: file.name, line: index + 1, text };
      if (text.length <= MAX_LINE_CHARACTERS) return { at, ...tokenize(text) };
      this.diagnostics.error(`The line has more than ${MAX_LINE_CHARACTERS} characters`, at);
      return { at, tokens: [], comment: "" };
    });
  }

  private readBlock(length: number, lineAt: (index: number) => SourceLine): void {
    if (this.depth > MAX_NESTING) {
      throw new LimitError(`Nesting level limit ${MAX_NESTING} exceeded: does it include or invoke itself?`);
    }
    const block: Block = { conditions: new Conditions() };
    this.depth++;
    for (let index = 0; index < length && !block.ended && !this.stopped; index++) {
      const line = lineAt(index);
      this.diagnostics.attempt(line.at, () => this.readOrStop(line, block));
    }
    this.depth--;
    if (this.stopped) return;
    if (!block.ended) block.conditions.reportUnclosed(this.diagnostics);
    if (block.recording)
      this.diagnostics.error("Illegal syntax: this macro has no #endm", block.recording.at);
  }

  private readOrStop(line: SourceLine, block: Block): void {
    try {
      if (++this.linesRead > MAX_EXPANDED_LINES) {
        throw new LimitError(`The source expands to more than ${MAX_EXPANDED_LINES} lines`);
      }
      this.readLine(line, block);
    } catch (error) {
      if (error instanceof LimitError) this.stopped = true;
      throw error;
    }
  }

  private readLine(line: SourceLine, block: Block): void {
    const directive = findDirective(line.tokens, this.options.dialect);
    if (block.recording !== undefined) {
      this.consume(line);
      if (directive?.name === "#endm") {
        const labels = line.tokens.slice(0, 2 * splitLabels(line.tokens).labels.length);
        if (labels.length > 0) block.recording.body.push({ ...line, tokens: labels });
        block.recording = undefined;
      } else if (directive?.name !== "local") block.recording.body.push(line);
    } else if (directive !== undefined && this.followCondition(directive, line, block.conditions)) {
      this.consume(line);
    } else if (!block.conditions.assembling) this.consume(line);
    else if (directive !== undefined) this.obey(directive, line, block);
    else this.readStatement(line);
  }

  private consume(line: SourceLine, labelCount = 0): void {
    this.output.push({ ...line, tokens: line.tokens.slice(0, 2 * labelCount), consumed: true });
  }

  private followCondition(
    { name, operands }: Directive,
    { at }: SourceLine,
    conditions: Conditions,
  ): boolean {
    if (name === "#ifdef" || name === "#ifndef") {
      conditions.begin(this.substitution.isDefined(operands[0]?.text) === (name === "#ifdef"), at);
      onlyName(operands);
    } else if (name === "#else") conditions.otherwise();
    else if (name === "#endif") conditions.end();
    else return false;
    return true;
  }

  private obey({ name, operands, isOlder }: Directive, line: SourceLine, block: Block): void {
    if (name === "#define" && isOlder && operands.some((token) => this.variables.has(token.text))) {
      // EQU fixes a value now, which replacing text would not do for `$` or for a SET symbol.
      this.readStatement({
        ...line,
        tokens: [...tokenize(`.set ${operands[0].text},`).tokens, ...operands.slice(1)],
      });
      return;
    }
    const isDefinition = name === "#define" || name === "#macro";
    this.consume(line, isDefinition ? 0 : splitLabels(line.tokens).labels.length);
    if (name === "#include") this.include(fileNameOf(operands), line.at);
    else if (name === "#define") this.define(operands, line.at);
    else if (name === "#macro") this.beginMacro(operands, line.at, block);
    else if (name === "end") block.ended = true;
    else if (name === "#endm") throw new SourceError("Illegal syntax: #endm without #macro");
    else if (name !== "local") throw new SourceError(`Unsupported directive ${name}`);
  }

  private include(name: string, at: Location): void {
    this.readSource(this.options.readFile(name, (at.inMacro ?? at).file));
  }

  private define(operands: readonly Token[], at: Location): void {
    const name = onlyName(operands.slice(0, 1));
    if (this.macros.has(name)) throw new SourceError(`Second definition of symbol ${name}: it is a macro`);
    if (this.substitution.isDefined(name)) {
      this.diagnostics.warn(`Second definition of define symbol ${name}`, at);
    }
    if (this.options.dialect.olderSpellings && operands.some((token) => token.text === ",")) {
      throw new SourceError("Illegal syntax: a define cannot hold a comma");
    }
    this.substitution.define(name, operands.slice(1));
  }

  private beginMacro(operands: readonly Token[], at: Location, block: Block): void {
    const parameters = operands.slice(1).filter((token) => token.text !== ",");
    // Recording starts even if the heading is wrong, so that the body raises no errors of its own.
    block.recording = { at, parameters: parameters.map((token) => token.text), body: [] };
    const name = onlyName(operands.slice(0, 1));
    for (const parameter of parameters) onlyName([parameter]);
    if (this.substitution.isDefined(name)) {
      throw new SourceError(`Second definition of symbol ${name}: it is a define name`);
    }
    if (this.macros.has(name)) this.diagnostics.warn(`Second definition of macro ${name}`, at);
    this.macros.set(name, block.recording);
  }

  private readStatement(written: SourceLine): void {
    const line = { ...written, tokens: this.substitution.expandDefines(written.tokens) };
    const { labels, body } = splitLabels(line.tokens);
    const macro = this.macros.get(body[0]?.text);
    if (macro !== undefined) {
      this.consume(line, labels.length);
      this.invoke(body[0].text, macro, splitAtCommas(body.slice(1)), line.at);
      return;
    }
    if (word(body[0]) === ".set" && body.length > 1) this.variables.add(body[1].text);
    else if (word(body[1]) === "set") this.variables.add(body[0].text);
    this.output.push(line);
  }

  private invoke(name: string, { parameters, body }: Macro, values: readonly Token[][], at: Location): void {
    if (values.length !== parameters.length) {
      throw new SourceError(`Macro ${name} takes ${parameters.length} parameter(s), not ${values.length}`);
    }
    const replacements = new Map<string, readonly Token[]>(
      parameters.map((parameter, index) => [parameter, values[index]]),
    );
    for (const label of body.flatMap((line) => splitLabels(line.tokens).labels)) {
      if (replacements.has(label)) continue;
      const text = MACRO_LABEL_PREFIX + String(++this.macroLabels).padStart(4, "0");
      replacements.set(label, [{ kind: "name", text, space: "" }]);
    }
    const lines = body.map((line) => ({
      at: { ...at, inMacro: line.at },
      tokens: this.substitution.replace(line.tokens, (text) => replacements.get(text)),
      comment: line.comment,
    }));
    this.readBlock(lines.length, (index) => lines[index]);
  }
}
