import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { MAX_ROM_BYTES } from "../../engine/limits.ts";

/** Material that the project may not contain, each found through an environment variable. */
const FOLDERS = {
  /** The full single-instruction vector files. */
  vectors: "POCKETCORE_VECTORS",
  /** The descriptions of public ROMs, with the screens that other emulators show for them. */
  corpus: "POCKETCORE_CORPUS",
  /** The public ROMs themselves, under any names. */
  roms: "POCKETCORE_ROMS",
  /** The `test` folder of the npm package @scion-scxml/test-framework. */
  statecharts: "POCKETCORE_STATECHARTS",
} as const;

/** Vitest's `context.skip`. */
export type Skip = (reason: string) => never;

export function outsideFolder(kind: keyof typeof FOLDERS, skip: Skip): string {
  return process.env[FOLDERS[kind]] || skip(`${FOLDERS[kind]} does not name a folder of ${kind}`);
}

let romsByHash: Map<string, string> | undefined;

/** The path of the public ROM with this SHA-1. */
export function outsideRom(sha1: string, skip: Skip): string {
  const folder = outsideFolder("roms", skip);
  romsByHash ??= hashFiles(folder);
  return romsByHash.get(sha1) ?? skip(`no file under ${FOLDERS.roms} has the SHA-1 ${sha1}`);
}

export function hashFiles(folder: string): Map<string, string> {
  const paths = new Map<string, string>();
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    const path = join(folder, name);
    const entry = statSync(path);
    if (!entry.isFile() || entry.size > MAX_ROM_BYTES) continue;
    paths.set(createHash("sha1").update(readFileSync(path)).digest("hex"), path);
  }
  return paths;
}
