import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { build, type Plugin } from "vite";
import { CONTENT_SECURITY_POLICY } from "../electron/page-files.ts";
import { BUILD_STAMP, sourceFingerprint } from "./freshness.js";
import { importBytes } from "./import-bytes.ts";

const LICENCES = { fileName: "THIRD-PARTY-LICENCES.md" };
/** V8 makes a jump table of a switch only when its cases are literals. */
const INLINE_CONSTANTS = { inlineConst: { mode: "all", pass: 3 } } as const;
/** That of Electron 25, the oldest that the app is tested in. */
const OLDEST_BROWSER = "chrome114";

async function buildCommandLine(): Promise<void> {
  await build({
    configFile: false,
    logLevel: "warn",
    // Left to the bundler, a const enum is inlined in other files too; Vite alone keeps it as an object.
    oxc: false,
    plugins: [importBytes()],
    ssr: { noExternal: true },
    build: {
      ssr: true,
      target: "node20",
      outDir: "dist/cli",
      license: LICENCES,
      rolldownOptions: {
        input: { pocketcore: "cli/main.ts" },
        optimization: INLINE_CONSTANTS,
      },
    },
  });
  chmodSync("dist/cli/pocketcore.js", 0o755);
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
await buildCommandLine();
await buildPage();
await buildElectron("main");
await buildElectron("preload");
writeFileSync(BUILD_STAMP, fingerprint);
