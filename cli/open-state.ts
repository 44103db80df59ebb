import { existsSync } from "node:fs";
import type { InputFile } from "../engine/family.ts";
import { MAX_STATE_BYTES } from "../engine/limits.ts";
import { isDemoName } from "../engine/rom.ts";
import { holdsCode } from "../engine/states/code.ts";
import { type Kind, kindOf } from "../engine/states/kind.ts";
import { readFileStart, readInputFile } from "./files.ts";

/** Enough to tell what a file is. */
const HEAD_BYTES = 0x1000;

function isTypedCode(source: string): boolean {
  if (existsSync(source)) return false;
  // A missing file may have the code's first word in its name, but not so much after it.
  return /^(pocketcore|https?):\/\//i.test(source) || (holdsCode(source) && !/\.\w{1,8}$/.test(source));
}

/** `source` is the path of a state or a replay, or itself a link or a code. */
export function readStateSource(source: string): InputFile {
  if (isTypedCode(source)) return { name: "The link or code", bytes: new TextEncoder().encode(source) };
  return readInputFile(source, MAX_STATE_BYTES);
}

/** What stands in a ROM's place on the command line, if it is not a ROM. */
export function kindOfSource(source: string): Kind | undefined {
  if (isDemoName(source)) return undefined;
  return isTypedCode(source) ? "state" : kindOf(readFileStart(source, HEAD_BYTES));
}
