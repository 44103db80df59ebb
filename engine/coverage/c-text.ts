export const C_FILE = /\.(c|cc|cpp|cxx|h|hh|hpp|inl)$/i;
const COMMENT_OR_LITERAL = /\/\*[\s\S]*?(\*\/|$)|\/\/.*|"(\\.|[^"\\\n])*"?|'(\\.|[^'\\\n])*'?/g;

/** Turns each comment and literal into as many spaces, and keeps the lines. */
export function blankProse(text: string): string {
  return text.replace(COMMENT_OR_LITERAL, (found) => found.replace(/./g, " "));
}

export function withoutComments(text: string): string {
  return text.replace(COMMENT_OR_LITERAL, (found) =>
    found.startsWith("/") ? found.replace(/./g, " ") : found,
  );
}
