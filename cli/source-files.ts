import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError } from "../cores/kit/input-error.ts";
import type { InputFile } from "../engine/family.ts";
import type { SourceFile } from "../toolchain/source/files.ts";
import { MAX_SOURCE_BYTES } from "../toolchain/source/limits.ts";
import { readInputFile } from "./files.ts";

/** Finds a file as Windows would: backslashes separate folders, and case matters only to break a tie. */
export function findFile(name: string, folder = "."): string | undefined {
  const inFolder = (path: string): string => (isAbsolute(path) ? path : join(folder, path));
  if (existsSync(inFolder(name))) return inFolder(name);
  const path = inFolder(name.replaceAll("\\", "/"));
  let found = isAbsolute(path) ? sep : ".";
  for (const part of path.split(sep)) {
    const exact = join(found, part);
    const match = existsSync(exact) ? part : entriesOf(found).find((entry) => sameName(entry, part));
    if (match === undefined) return undefined;
    found = join(found, match);
  }
  return found;
}

function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** The tool chain's port to the disk. An include is sought beside its includer, then in the current folder. */
export function readSourceFile(name: string, from?: string): SourceFile {
  const path = (from === undefined ? undefined : findFile(name, dirname(from))) ?? findFile(name);
  if (path === undefined) {
    const kind = from === undefined ? "source" : "include";
    throw new InputError(`Cannot open ${kind} file ${name}: there is no such file.`, "Check the path.");
  }
  return readInputFile(path, MAX_SOURCE_BYTES);
}

/** How the file `holder` names `path`, so that the two can move together. */
export function pathFrom(holder: string, path: string): string {
  return relative(dirname(resolve(holder)), resolve(path)).replaceAll(sep, "/");
}

/** The reverse of `pathFrom`. */
export function pathBeside(holder: string, path: string): string {
  return isAbsolute(path) ? path : join(dirname(holder), path);
}

/** For the tool chain's inputs other than sources. */
export function readToolInput(name: string, kind: string, folder?: string): InputFile {
  const path = findFile(name) ?? findFile(name, folder);
  if (path === undefined) throw new InputError(`Cannot open ${kind} ${name}: there is no such file.`);
  return readInputFile(path);
}

export function isSameFile(a: string, b: string): boolean {
  if (!existsSync(a) || !existsSync(b)) return false;
  const [first, second] = [statSync(a, { bigint: true }), statSync(b, { bigint: true })];
  return first.dev === second.dev && first.ino === second.ino;
}
