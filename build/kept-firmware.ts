import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "fflate";
import { sha1Of } from "../engine/sha1.ts";

export const KEPT_FOLDER = fileURLToPath(new URL("../firmware/kept/", import.meta.url));

/** Where a build of an image is kept for the save states that name it by its hash. */
export function keptPath(image: string, bytes: Uint8Array): string {
  return `${KEPT_FOLDER}${basename(dirname(image))}.${sha1Of(bytes)}.gz`;
}

export function keepBuild(image: string, bytes: Uint8Array): void {
  mkdirSync(KEPT_FOLDER, { recursive: true });
  writeFileSync(keptPath(image, bytes), gzipSync(bytes, { level: 9, mtime: 0 }));
}
