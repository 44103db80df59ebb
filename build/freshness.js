// Whether node_modules/ and dist/ match the checkout. It runs before anything is installed.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = dirname(dirname(fileURLToPath(import.meta.url)));
/** Written last by a build, with the fingerprint that the sources had when it began. */
export const BUILD_STAMP = join(ROOT, "dist", ".sources");

const SOURCE_FOLDERS = ["build", "cli", "cores", "electron", "engine", "firmware", "renderer", "toolchain"];
const SOURCE_FILES = ["package.json", "package-lock.json", "tsconfig.json"];
const OUTPUTS = ["dist/cli/pocketcore.js", "dist/renderer/index.html", "dist/electron/main.cjs"];

/**
 * @param {string} path
 * @returns {string | undefined}
 */
function readIfPresent(path) {
  return existsSync(path) ? readFileSync(path, "utf8") : undefined;
}

/**
 * @param {string} root The folder of a package.json and its lock file.
 * @returns {boolean}
 */
export function isInstalled(root) {
  const { packages } = JSON.parse(readFileSync(join(root, "package-lock.json"), "utf8"));
  // npm writes this file last, so an interrupted install lacks it.
  if (!existsSync(join(root, "node_modules", ".package-lock.json"))) return false;
  return Object.keys(packages[""].devDependencies).every((name) => {
    const folder = `node_modules/${name}`;
    const manifest = readIfPresent(join(root, folder, "package.json"));
    return manifest !== undefined && JSON.parse(manifest).version === packages[folder].version;
  });
}

/** @returns {string} */
export function sourceFingerprint() {
  const inFolders = SOURCE_FOLDERS.filter((folder) => existsSync(join(ROOT, folder))).flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)),
  );
  const hash = createHash("sha1");
  for (const path of [...SOURCE_FILES, ...inFolders].sort()) {
    const entry = statSync(join(ROOT, path), { throwIfNoEntry: false });
    if (entry?.isFile() && !path.endsWith(".test.ts"))
      hash.update(`${path} ${entry.size} ${entry.mtimeMs}\n`);
  }
  return hash.digest("hex");
}

/** @returns {boolean} */
export function isBuilt() {
  const complete = OUTPUTS.every((path) => existsSync(join(ROOT, path)));
  return complete && readIfPresent(BUILD_STAMP) === sourceFingerprint();
}
