import { chmodSync } from "node:fs";
import { build } from "vite";
import { importBytes } from "./import-bytes.ts";

async function buildCommandLine(): Promise<void> {
  await build({
    configFile: false,
    logLevel: "warn",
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

await buildCommandLine();
