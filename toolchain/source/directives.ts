import type { Dialect } from "./expression.ts";
import { splitLabels, type Token, word } from "./tokens.ts";

export interface Directive {
  /** In lower case and the present spelling, such as `#define`. */
  readonly name: string;
  readonly operands: readonly Token[];
  readonly isOlder: boolean;
}

/** Written `NAME EQU VALUE` and `NAME MACRO PARAMETERS`. */
const OLDER_DEFINITIONS = new Map(Object.entries({ equ: "#define", macro: "#macro" }));
const OLDER_DIRECTIVES = new Map(Object.entries({ endm: "#endm", local: "local", end: "end" }));

/** The preprocessor's directive on a line, after any labels. */
export function findDirective(tokens: readonly Token[], dialect: Dialect): Directive | undefined {
  const { body } = splitLabels(tokens);
  if (body[0]?.text === "#") return { name: `#${word(body[1])}`, operands: body.slice(2), isOlder: false };
  if (!dialect.olderSpellings) return undefined;

  const keyword = tokens[1]?.text === ":" ? 2 : 1;
  const definition = OLDER_DEFINITIONS.get(word(tokens[keyword]));
  // `jp MACRO` jumps to a label, but `WAIT MACRO` defines a macro.
  if (definition !== undefined && !dialect.isMnemonic(tokens[0].text)) {
    return { name: definition, operands: [tokens[0], ...tokens.slice(keyword + 1)], isOlder: true };
  }
  const name = OLDER_DIRECTIVES.get(word(body[0]));
  return name === undefined ? undefined : { name, operands: body.slice(1), isOlder: true };
}
