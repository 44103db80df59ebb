/** Reads the arms of a `switch` from C source. It needs no more than tokens and braces. */
import { withoutComments } from "../c-text.ts";

const TOKEN = /"(\\.|[^"\\])*"|'(\\.|[^'\\])*'|\w+|::|\S/g;
const JUMPS = ["break", "continue", "goto", "return"];

interface Token {
  readonly text: string;
  readonly line: number;
}

interface Labels {
  /** The expression of each `case`. */
  readonly cases: string[];
  isDefault: boolean;
  readonly labelLines: number[];
}

/** Labels in a row, and the statements up to the next label. */
export interface Arm extends Labels {
  /** Of its first statement. */
  readonly line: number;
  /** Whether that statement does nothing but jump. */
  readonly onlyJumps: boolean;
}

export class SwitchReader {
  private readonly tokens: readonly Token[];

  constructor(text: readonly string[]) {
    this.tokens = withoutComments(text.join("\n"))
      .split("\n")
      .flatMap((content, index) =>
        (content.match(TOKEN) ?? []).map((each) => ({ text: each, line: index + 1 })),
      );
  }

  /** Empty unless the line has one `switch`, and the preprocessor cannot have left out a part of it. */
  armsAt(line: number): Arm[] {
    const { tokens } = this;
    const isHead = (token: Token): boolean => token.line === line && token.text === "switch";
    const head = tokens.findIndex(isHead);
    if (head < 0 || head !== tokens.findLastIndex(isHead)) return [];
    const arms: Arm[] = [];
    let open: Labels | undefined;
    let depth = 1;
    for (let at = this.next("{", head) + 1; at < tokens.length && depth > 0; at++) {
      const { text } = tokens[at];
      if (text === "#") return [];
      if (depth === 1 && (text === "case" || text === "default")) {
        open ??= { cases: [], isDefault: false, labelLines: [] };
        at = this.readLabel(open, at);
        continue;
      }
      const statement = Math.min(text === "{" ? at + 1 : at, tokens.length - 1);
      if (open !== undefined)
        arms.push({ ...open, line: tokens[statement].line, onlyJumps: this.onlyJumps(statement) });
      open = undefined;
      if (text === "{") depth++;
      else if (text === "}") depth--;
    }
    return arms;
  }

  /** Returns where its colon is. */
  private readLabel(arm: Labels, at: number): number {
    const colon = this.next(":", at);
    const expression = this.tokens.slice(at + 1, colon).map(({ text }) => text);
    if (this.tokens[at].text === "default") arm.isDefault = true;
    else arm.cases.push(expression.join(""));
    arm.labelLines.push(this.tokens[at].line);
    return colon;
  }

  private onlyJumps(at: number): boolean {
    const [first, second] = this.tokens.slice(at, at + 2);
    return JUMPS.includes(first.text) && (first.text === "goto" || second?.text === ";");
  }

  /** The end, if there is none. */
  private next(text: string, from: number): number {
    let at = from;
    while (at < this.tokens.length && this.tokens[at].text !== text) at++;
    return at;
  }
}
