/** Finds the source files that debug data names. The data is untrusted, so it gets nothing else. */
import { realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError } from "../cores/kit/input-error.ts";
import type { FindSource, FoundSource } from "../engine/coverage/sources.ts";
import { MAX_SOURCE_BYTES } from "../toolchain/source/limits.ts";
import { decodeLines } from "../toolchain/source/text.ts";
import { readInputFile, withFileErrors } from "./files.ts";

const SOURCE_NAME = /^[^.\p{Cc}]\P{Cc}*\.(c|cc|cpp|cxx|h|hh|hpp|inl|s|sx|asm|inc|def|mac|dat|ms)$/iu;
/** Windows would open a connection to the host that such a path names. */
const NETWORK_PATH = /^[/\\]{2}/;
/** Of the text of all files together. */
const MAX_TEXT_BYTES = 32 * 1024 * 1024;
/** How many leading folders of a path may be dropped to find it under a given folder. */
const MAX_DROPPED_FOLDERS = 16;

/**
 * Only a file with a source's extension is found, and its text is read only if it lies, links followed and
 * in no hidden folder, under `holder`'s folder, the current folder or one of `sourceFolders`. `holder` is the
 * file that held the debug data; a demo has none.
 */
export function sourceFinder(holder: string | undefined, sourceFolders: readonly string[] = []): FindSource {
  const given = sourceFolders.map(realFolder);
  const own = holder === undefined ? [] : [realFolder(dirname(holder))];
  const implied = [...own, realFolder(".")];
  let room = MAX_TEXT_BYTES;

  const mayRead = (path: string): boolean =>
    given.some((folder) => isUnder(folder, path)) ||
    implied.some((folder) => (holdsEverything(folder) ? dirname(path) === folder : isUnder(folder, path)));

  const read = (path: string): FoundSource => {
    try {
      const file = readInputFile(path, Math.min(room, MAX_SOURCE_BYTES));
      room -= file.bytes.length;
      return { path, text: decodeLines(file) };
    } catch (error) {
      if (error instanceof InputError) return { path };
      throw error;
    }
  };

  return (name) => {
    if (NETWORK_PATH.test(name)) return undefined;
    const recorded = [...own, ...given].map((folder) => resolve(folder, name));
    for (const candidate of [...recorded, ...given.flatMap((folder) => moved(name, folder))]) {
      const path = realSource(candidate);
      if (path !== undefined) return mayRead(path) ? read(path) : { path };
    }
    return undefined;
  };
}

/** Where a file would be if its tree had moved to `folder`, the longest match first. */
function moved(name: string, folder: string): string[] {
  const parts = name.split(/[/\\]/).slice(-MAX_DROPPED_FOLDERS);
  return parts.map((_, index) => join(folder, ...parts.slice(index)));
}

function realFolder(path: string): string {
  return withFileErrors("read", path, () => {
    if (!statSync(path).isDirectory()) throw new InputError(`${path} is not a folder.`, "Name a folder.");
    return realpathSync(path);
  });
}

function realSource(path: string): string | undefined {
  if (!SOURCE_NAME.test(basename(path))) return undefined;
  try {
    const real = realpathSync(path);
    return SOURCE_NAME.test(basename(real)) && statSync(real).isFile() ? real : undefined;
  } catch {
    return undefined;
  }
}

/** The home folder and those above it are no project. */
function holdsEverything(folder: string): boolean {
  return !relative(folder, homedir()).startsWith("..");
}

function isUnder(folder: string, path: string): boolean {
  const inner = relative(folder, path);
  return !isAbsolute(inner) && inner.split(sep).every((part) => !part.startsWith("."));
}
