/** One instruction at a time, for patching a program in the debugger. */
import { assemble88 } from "../../toolchain/as88/as88.ts";
import { build62 } from "../../toolchain/lk62/build.ts";
import { filesInMemory, sourceFromText } from "../../toolchain/source/files.ts";
import type { ProgramSymbol } from "./program-info.ts";
import type { Symbols } from "./symbols.ts";

/** Gives the cells of the instruction at `address`, or throws InputError. */
export type LineAssembler = (text: string, address: number, symbols: Symbols) => number[];

const NAME = /(?<![\w.])[a-z_][\w.]*/gi;
const STEP_MASK = 0xff;

function withValues(text: string, symbols: Symbols, numberOf: (symbol: ProgramSymbol) => number): string {
  return text.trim().replace(NAME, (name, offset: number) => {
    const symbol = offset === 0 ? undefined : symbols.find(name);
    return symbol === undefined ? name : String(numberOf(symbol));
  });
}

export const assembleS1c88Line: LineAssembler = (text, address, symbols) => {
  const { image } = assemble88(` .org ${address}\n ${withValues(text, symbols, ({ value }) => value)}\n`);
  return [...image.subarray(address)];
};

/** A label stands for its step alone: any PSET is the user's to write. */
export const assembleS1c6200Line: LineAssembler = (text, address, symbols) => {
  const line = withValues(text, symbols, ({ kind, value }) => (kind === "label" ? value & STEP_MASK : value));
  const source = sourceFromText(` .code\n .org ${address}\n ${line}\n`);
  const { program } = build62([source], filesInMemory({}), {
    chip: "e0c6s48",
    psets: { insert: false, remove: false, correct: false },
  });
  return program.words.filter((word) => word !== undefined);
};
