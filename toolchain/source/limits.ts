const MIB = 1024 * 1024;

export const MAX_SOURCE_BYTES = 4 * MIB;
/** Of includes, macros, defines, conditions and expressions, each. */
export const MAX_NESTING = 64;
export const MAX_EXPANDED_LINES = 1_000_000;
/** Long lines would otherwise fill the memory well before the limit on lines. */
export const MAX_EXPANDED_TOKENS = 12_000_000;
export const MAX_EXPRESSION_TOKENS = 1000;
export const MAX_LINE_CHARACTERS = 65_536;
