import { createHash } from "node:crypto";
import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError } from "../../cores/kit/input-error.ts";
import type { InputFile } from "../../engine/family.ts";
import { MAX_ROM_BYTES } from "../../engine/limits.ts";
import { identifyRom } from "../../engine/rom.ts";
import type { SpecFiles } from "../../engine/specs/spec.ts";
import { sourceFinder } from "../debug-sources.ts";
import { readInputFile, withFileErrors } from "../files.ts";
import { writeOutputFile } from "../output-file.ts";
import { findFile, pathBeside, readSourceFile } from "../source-files.ts";
import { filesUnder } from "./find-specs.ts";

/** Finds files by their own hash, or else by that of the ROM in them, which is what `info` prints. */
export class HashIndex {
  private byFile?: Map<string, string>;
  private byRom?: Map<string, string>;

  constructor(private readonly folders: readonly string[]) {}

  find(sha1: string): string | undefined {
    this.byFile ??= this.index((path) => createHash("sha1").update(readFileSync(path)).digest("hex"));
    if (this.byFile.has(sha1)) return this.byFile.get(sha1);
    this.byRom ??= this.index((path) => identifyRom(readInputFile(path)).sha1);
    return this.byRom.get(sha1);
  }

  findByName(name: string): string | undefined {
    return this.folders
      .flatMap(filesUnder)
      .find((path) => `/${path.replaceAll(sep, "/")}`.endsWith(`/${name}`));
  }

  private index(hash: (path: string) => string): Map<string, string> {
    const paths = new Map<string, string>();
    for (const path of this.folders.flatMap(filesUnder)) {
      try {
        const entry = withFileErrors("read", path, () => statSync(path));
        if (entry.isFile() && entry.size <= MAX_ROM_BYTES)
          paths.set(
            withFileErrors("read", path, () => hash(path)),
            path,
          );
      } catch (error) {
        // A folder of ROMs holds other things too.
        if (!(error instanceof InputError)) throw error;
      }
    }
    return paths;
  }
}

function isInside(folder: string, path: string): boolean {
  const way = relative(realpathSync(folder), path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** A spec is untrusted: it may write PNG files only, and only under its own folder or the current one. */
function writePng(spec: string, path: string, bytes: Uint8Array): void {
  let existing = resolve(path);
  while (lstatSync(existing, { throwIfNoEntry: false }) === undefined) existing = dirname(existing);
  const real = withFileErrors("write", path, () => realpathSync(existing));
  const namesPng = [path, existing === resolve(path) ? real : path].every((name) => /\.png$/i.test(name));
  if (!namesPng || ![dirname(spec), "."].some((folder) => isInside(folder, real))) {
    throw new InputError(
      `A spec may not write ${path}.`,
      "It can write .png files under its own folder or the current one.",
    );
  }
  withFileErrors("write", path, () => mkdirSync(dirname(path), { recursive: true }));
  writeOutputFile(path, bytes);
}

/** `used` gathers the paths that were read or looked for. `folder` is the spec's key of that name. */
export function specFiles(spec: string, hashes: HashIndex, used: Set<string>, folder?: string): SpecFiles {
  const origin = folder === undefined ? spec : join(pathBeside(spec, folder), basename(spec));
  function locate(path: string): string {
    const found = findFile(path, dirname(origin)) ?? pathBeside(origin, path);
    used.add(found);
    return found;
  }
  function noted(file: InputFile): InputFile {
    used.add(file.name);
    return file;
  }
  function readIfFound(path?: string): InputFile | undefined {
    return path === undefined ? undefined : noted(readInputFile(path));
  }
  return {
    read: (path) => readInputFile(locate(path)),
    exists: (path) => existsSync(locate(path)),
    findByHash: (sha1) => readIfFound(hashes.find(sha1)),
    findByName: (name) => readIfFound(hashes.findByName(name)),
    sourceFinder: (holder) => sourceFinder(holder),
    readSource: (name, from) => noted(readSourceFile(from === undefined ? locate(name) : name, from)),
    writePng: (path, bytes) => withFileErrors("write", path, () => writePng(spec, locate(path), bytes)),
  };
}
