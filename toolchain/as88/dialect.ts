import type { Dialect } from "../source/expression.ts";
import { ADDRESS_FUNCTIONS } from "./addresses.ts";
import { isMnemonic } from "./instructions.ts";

export const AS88: Dialect = { bits: 32, olderSpellings: false, functions: ADDRESS_FUNCTIONS, isMnemonic };
