/** Bundles the command so that it starts quickly. */
import { execFileSync } from "node:child_process";
import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";
import { bundleForNode } from "./node-bundle.ts";

const ENTRIES = {
  pocketcore: "cli/launch.ts",
  "spec-worker": "cli/test/spec-worker.ts",
  library: "cli/library/library.ts",
};
/** All that a plain run imports is one file, which launch.ts loads. The other commands load when used. */
const START_UP = { name: "start-up", test: /cli[/\\](program|commands[/\\]run)\.ts$/ };
/** The functions that these runs call go into the code cache. */
const TYPICAL_ROMS = ["demo:mini", "demo:pet", "demo:pda"];

/** Commander loads child_process, and with it Node's networking, for a feature that we do not use. */
function withoutSubprocesses(): Plugin {
  return {
    name: "without-subprocesses",
    transform: (code, id) =>
      id.includes("/commander/") ? code.replace("require('node:child_process')", "undefined") : undefined,
  };
}

/** Puts off a library's top-level code until one of its functions or classes is first called. */
function deferLibrary(library: string): Plugin {
  const standIn = `\0deferred:${library}`;
  const forward = (name: string): string => `
    export function ${name}(...args) {
      const real = require("${library}").${name};
      return new.target ? new real(...args) : real(...args);
    }`;
  return {
    name: "defer-library",
    enforce: "pre",
    resolveId: (id, importer) => (id === library && importer !== standIn ? standIn : undefined),
    async load(id: string): Promise<string | undefined> {
      if (id !== standIn) return undefined;
      const functions = Object.entries(await import(library)).filter(([, each]) => each instanceof Function);
      return functions.map(([name]) => forward(name)).join("");
    },
  };
}

/** One letter beyond ASCII would make Node decode a whole file, and hold it at two bytes a character. */
function asciiOnly(): Plugin {
  const toEscape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return {
    name: "ascii-only",
    generateBundle(_options, files): void {
      for (const file of Object.values(files))
        if (file.type === "chunk") file.code = file.code.replace(/[\u0080-\uffff]/g, toEscape);
    },
  };
}

/**
 * It is CommonJS. Node starts that sooner, and V8 folds its constant tables into optimised code, which it
 * does not do for the variables of an ES module.
 */
export async function bundleCommand(outDir: string): Promise<void> {
  await bundleForNode(ENTRIES, outDir, {
    plugins: [withoutSubprocesses(), deferLibrary("fflate"), asciiOnly()],
    output: {
      format: "cjs",
      strict: true,
      topLevelVar: false,
      comments: false,
      dynamicImportInCjs: false,
      entryFileNames: "[name].js",
      chunkFileNames: ({ name }) => (name === START_UP.name ? "assets/[name].js" : "assets/[name]-[hash].js"),
      codeSplitting: { groups: [START_UP] },
    },
  });
  writeFileSync(join(outDir, "package.json"), '{ "type": "commonjs" }\n');
  writeFileSync(join(outDir, "library.mjs"), 'export { load } from "./library.js";\n');
  const command = join(outDir, "pocketcore.js");
  chmodSync(command, 0o755);
  const env = { ...process.env, POCKETCORE_WRITE_CODE_CACHE: "1" };
  for (const rom of TYPICAL_ROMS)
    execFileSync(process.execPath, [command, "run", rom, "--seconds", "3"], { env });
}
