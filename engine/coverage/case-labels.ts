const C_FILE = /\.(c|cc|cpp|cxx|h|hh|hpp|inl)$/i;
const CASE_LABEL = /^[\s}]*(case\b|default\s*:)/;
const END_OF_CONDITIONAL = /^\s*#\s*(endif|else|elif)\b/;

/**
 * DWARF has no record of a `case` label, which gcov counts as a line, so they are found in the text. Each is
 * returned with the line of the statement that it labels. `functionOfLine` has the lines that have code.
 */
export function findCaseLabels(
  path: string,
  text: readonly string[],
  functionOfLine: ReadonlyMap<number, number | undefined>,
): [label: number, statement: number][] {
  if (!C_FILE.test(path)) return [];
  const found: [number, number][] = [];
  let waiting: number[] = [];
  let lastFunction: number | undefined;
  for (const [index, content] of text.entries()) {
    const line = index + 1;
    if (functionOfLine.has(line)) {
      // Labels between two functions belong to code that was not compiled or not linked.
      if (functionOfLine.get(line) === lastFunction) for (const label of waiting) found.push([label, line]);
      lastFunction = functionOfLine.get(line);
      waiting = [];
    } else if (CASE_LABEL.test(content)) waiting.push(line);
    else if (END_OF_CONDITIONAL.test(content)) waiting = [];
  }
  return found;
}
