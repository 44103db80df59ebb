import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { build, type Plugin } from "vite";
import { z } from "zod";
import { CONTENT_SECURITY_POLICY } from "../electron/page-files.ts";
import { SPEC_SCHEMA } from "../engine/specs/schema.ts";
import { bundleCommand } from "./command-bundle.ts";
import { BUILD_STAMP, sourceFingerprint } from "./freshness.js";
import { importBytes } from "./import-bytes.ts";
import { INLINE_CONSTANTS, LICENCES } from "./node-bundle.ts";

/** That of Electron 25, the oldest that the app is tested in. */
const OLDEST_BROWSER = "chrome114";

/** What editors read: the library's types, and the schema of a spec. */
function writeDeclarations(): void {
  const types = readFileSync("cli/library/api.ts", "utf8");
  writeFileSync("dist/cli/library.d.mts", `${types}\nexport declare const load: Load;\n`);
  const schema = z.toJSONSchema(SPEC_SCHEMA, { target: "draft-7" });
  writeFileSync(
    "dist/cli/spec.schema.json",
    JSON.stringify({ title: "Pocketcore spec", ...schema }, null, 2),
  );
}

/** The page carries the policy itself, so it holds on a static site that sends no headers. */
function embedPolicy(): Plugin {
  const attrs = { "http-equiv": "Content-Security-Policy", content: CONTENT_SECURITY_POLICY };
  return {
    name: "embed-policy",
    transformIndexHtml: () => [{ tag: "meta", attrs, injectTo: "head-prepend" }],
  };
}

async function buildPage(): Promise<void> {
  await build({
    configFile: false,
    logLevel: "warn",
    oxc: false,
    root: "renderer",
    base: "./",
    plugins: [embedPolicy()],
    worker: {
      format: "es",
      plugins: () => [importBytes()],
      rolldownOptions: { optimization: INLINE_CONSTANTS },
    },
    build: {
      target: OLDEST_BROWSER,
      outDir: "../dist/renderer",
      emptyOutDir: true,
      license: LICENCES,
      // The policy allows no data: addresses.
      assetsInlineLimit: 0,
      modulePreload: { polyfill: false },
      reportCompressedSize: false,
      chunkSizeWarningLimit: Number.POSITIVE_INFINITY,
    },
  });
}

/** Each is built alone: a sandboxed preload script cannot require a shared chunk. */
async function buildElectron(name: "main" | "preload"): Promise<void> {
  await build({
    configFile: false,
    logLevel: "warn",
    ssr: { noExternal: true },
    build: {
      ssr: true,
      target: "node18",
      outDir: "dist/electron",
      emptyOutDir: name === "main",
      license: name === "main" && LICENCES,
      rolldownOptions: {
        input: `electron/${name}.ts`,
        external: ["electron"],
        output: { format: "cjs", entryFileNames: `${name}.cjs` },
      },
    },
  });
}

// Vitest sets NODE_ENV to "test", which would make development bundles.
process.env.NODE_ENV = "production";
const fingerprint = sourceFingerprint();
rmSync(BUILD_STAMP, { force: true });
await bundleCommand("dist/cli");
writeDeclarations();
await buildPage();
await buildElectron("main");
await buildElectron("preload");
writeFileSync(BUILD_STAMP, fingerprint);
