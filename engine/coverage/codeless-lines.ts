/** Lines of C that run, and that gcov lists, although DWARF gives them no code. Only the text can show them. */
import { blankProse, C_FILE } from "./c-text.ts";

const CASE_LABEL = /^[\s}]*(case\b|default\s*:)/;
const LABEL = /^(case\b|\w+\s*:)/;
const JUMP = /\b(break|continue|goto|return)\b/;
const END_OF_CONDITIONAL = /^\s*#\s*(endif|else|elif)\b/;
/** An assignment or a call, but no declaration. */
const PLAIN_STATEMENT = /^\s*[A-Za-z_][\w.>[\]-]*\s*(\(|[-+*/|&^]?=)/;
/** A member, an element or an operator. A bare name or a literal takes no work, so gcov leaves it out. */
const COMPUTES = /[-+*/%&|^~![.]/;
/** A type and then a name. */
const PARAMETER = /\w\s+\**\w/;

/** A line, and the line with code whose count it shares. */
export type Companion = [line: number, counted: number];

/** `functionOfLine` has the lines that have code. */
export function findCodelessLines(
  path: string,
  text: readonly string[],
  functionOfLine: ReadonlyMap<number, number | undefined>,
): Companion[] {
  if (!C_FILE.test(path)) return [];
  const code = blankProse(text.join("\n")).split("\n");
  const hasCode = (line: number): boolean => functionOfLine.has(line);
  return [
    ...caseLabels(code, functionOfLine),
    ...continuations(code, hasCode),
    ...emptyStatements(code, hasCode),
  ];
}

/** A label runs with its statement. One that leads only to a jump with no code is unknown, and left out. */
function caseLabels(
  code: readonly string[],
  functionOfLine: ReadonlyMap<number, number | undefined>,
): Companion[] {
  const found: Companion[] = [];
  let waiting: number[] = [];
  let lastFunction: number | undefined;
  for (const [index, content] of code.entries()) {
    const line = index + 1;
    if (functionOfLine.has(line)) {
      // Labels between two functions belong to code that was not compiled or not linked.
      if (functionOfLine.get(line) === lastFunction) for (const label of waiting) found.push([label, line]);
      lastFunction = functionOfLine.get(line);
      waiting = [];
    } else if (JUMP.test(content) || END_OF_CONDITIONAL.test(content)) waiting = [];
    else if (CASE_LABEL.test(content)) waiting.push(line);
  }
  return found;
}

/** The compiler gives a call's simple arguments to the line of the call. */
function continuations(code: readonly string[], hasCode: (line: number) => boolean): Companion[] {
  const found: Companion[] = [];
  /** For each bracket that is open, its line. */
  const open: number[] = [];
  for (const [index, content] of code.entries()) {
    const line = index + 1;
    const call = open.at(-1);
    const isArgument = call !== undefined && hasCode(call) && /[,(]$/.test(code[index - 1].trimEnd());
    if (isArgument && !hasCode(line) && COMPUTES.test(content) && !PARAMETER.test(content))
      found.push([line, call]);
    for (const character of content) {
      if (character === "(") open.push(line);
      else if (character === ")") open.pop();
      else if (character === "{") open.length = 0;
    }
  }
  return found;
}

/** Such as `va_end(list);`. It runs with the statement beside it in its block. */
function emptyStatements(code: readonly string[], hasCode: (line: number) => boolean): Companion[] {
  const lines = code
    .map((content, index) => ({ line: index + 1, text: content.trim(), indent: content.search(/\S/) }))
    .filter(({ text }) => text !== "");
  return lines.flatMap(({ line, text, indent }, index): Companion[] => {
    if (hasCode(line) || !text.endsWith(";") || !PLAIN_STATEMENT.test(text)) return [];
    const [above, below] = [lines[index - 1], lines[index + 1]].map((other) =>
      other?.indent === indent && hasCode(other.line) ? other : undefined,
    );
    if (above?.text.endsWith(";") && !JUMP.test(above.text)) return [[line, above.line]];
    return below === undefined || LABEL.test(below.text) ? [] : [[line, below.line]];
  });
}
