import { SourceError } from "../source/diagnostics.ts";
import { numberValue } from "../source/literals.ts";
import type { SourceLine } from "../source/preprocessor.ts";
import { fileNameOf, spell, splitAtCommas, type Token, word } from "../source/tokens.ts";
import type { ObjectLine } from "./object-file.ts";
import { isOlderBranch } from "./older-spellings.ts";

/** The source lines that an object file keeps for lists, the linker's messages and the debugger. */
export class LineTable {
  readonly files: string[] = [];
  readonly lines: ObjectLine[] = [];
  private listing = true;
  /** The original files and lines that .stabs and .stabn name in a preprocessed source, innermost last. */
  private readonly origins: { file: string; line: number }[] = [];

  constructor(private readonly source: string) {}

  add({ at, tokens, comment, consumed }: SourceLine): void {
    const { file, line } = this.origins.at(-1) ?? at;
    if (!this.files.includes(file)) this.files.push(file);
    let text = at.text;
    if (at.inMacro !== undefined) text = consumed ? at.inMacro.text : spell(tokens) + comment;
    const expanded = at.inMacro !== undefined || at.file !== this.source || isOlderBranch(tokens);
    this.lines.push({
      file: this.files.indexOf(file),
      line,
      text,
      expanded: expanded || undefined,
      unlisted: !this.listing || undefined,
    });
  }

  setListing(listing: boolean): void {
    this.listing = listing;
    this.lines[this.lines.length - 1].unlisted = undefined;
  }

  stabs(operands: readonly Token[]): void {
    const [name, kind] = splitAtCommas(operands);
    if (word(kind?.[0]) !== "filename")
      throw new SourceError('Illegal syntax: expected .stabs "file", FileName');
    this.origins.push({ file: fileNameOf(name), line: 1 });
  }

  stabn(operands: readonly Token[]): void {
    const [number, comma, kind] = operands.map(word);
    if (operands.length !== 3 || comma !== "," || (kind !== "lineinfo" && kind !== "fileend")) {
      throw new SourceError("Illegal syntax: expected .stabn line, LineInfo or .stabn 0, FileEnd");
    }
    const line = numberValue(number);
    const origin = this.origins.at(-1);
    if (kind === "fileend") this.origins.pop();
    else if (origin !== undefined) origin.line = line;
  }
}
