import type { SourceLine } from "../source/preprocessor.ts";
import { spell, splitLabels } from "../source/tokens.ts";
import { modernise } from "./older-spellings.ts";

const FILE_END = ".stabn 0, FileEnd";

/** The .ms file: the source in the present syntax, with what the preprocessor consumed left as comments. */
export function formatPreprocessed(lines: readonly SourceLine[], debug: boolean): string {
  const output: string[] = [];
  const openFiles: string[] = [];
  // A source that is itself a preprocessed file brings its own debugging directives.
  const addsStabs = debug && !lines.some(({ tokens }) => tokens[0]?.text.toLowerCase() === ".stabs");
  let invocation = "";

  const enter = (file: string): void => {
    if (!openFiles.includes(file)) {
      openFiles.push(file);
      output.push(`.stabs "${file}", FileName`);
    }
    for (; openFiles.at(-1) !== file; openFiles.pop()) output.push(FILE_END);
  };

  for (const [index, { at, tokens, comment, consumed }] of lines.entries()) {
    const statement = modernise(tokens);
    if (addsStabs) enter(at.file);
    const { labels, body } = splitLabels(statement);
    const makesCode =
      body.length > 0 && (!body[0].text.startsWith(".") || /^\.codeword$/i.test(body[0].text));
    if (addsStabs && (labels.length > 0 || makesCode)) output.push(`.stabn ${at.line}, LineInfo`);

    const remark = consumed ? `;${(at.inMacro ?? at).text}` : comment;
    if (consumed && at.inMacro === undefined && lines[index + 1]?.at.inMacro !== undefined) {
      // The invocation becomes the comment of the first line that it expands to.
      if (labels.length > 0) output.push(spell(statement));
      invocation = `\t;${at.text.trim()}`;
    } else {
      output.push(spell(statement) + invocation + remark);
      invocation = "";
    }
  }
  output.push(...openFiles.map(() => FILE_END));
  return `${output.join("\n")}\n`;
}
