import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { build } from "vite";
import { BUILD_STAMP, sourceFingerprint } from "./freshness.js";
import { importBytes } from "./import-bytes.ts";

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
      license: { fileName: "THIRD-PARTY-LICENCES.md" },
      rolldownOptions: {
        input: { pocketcore: "cli/main.ts" },
        // V8 makes a jump table of a switch only when its cases are literals.
        optimization: { inlineConst: { mode: "all", pass: 3 } },
      },
    },
  });
  chmodSync("dist/cli/pocketcore.js", 0o755);
}

// Vitest sets NODE_ENV to "test", which would make development bundles.
process.env.NODE_ENV = "production";
const fingerprint = sourceFingerprint();
rmSync(BUILD_STAMP, { force: true });
await buildCommandLine();
writeFileSync(BUILD_STAMP, fingerprint);
