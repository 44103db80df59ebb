import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { build } from "vite";
import { importBytes } from "../import-bytes.ts";

/** Prints the times of saving and loading, and what rewinding costs. They are measured in a bundle, as shipped. */
export async function benchStates(scratch: string): Promise<void> {
  await build({
    configFile: false,
    logLevel: "warn",
    oxc: false,
    plugins: [importBytes()],
    ssr: { noExternal: true },
    build: {
      ssr: true,
      target: "node20",
      outDir: scratch,
      emptyOutDir: false,
      rolldownOptions: { input: "build/bench/states-cases.ts", output: { entryFileNames: "states.mjs" } },
    },
  });
  execFileSync(process.execPath, ["--expose-gc", join(scratch, "states.mjs")], { stdio: "inherit" });
}
