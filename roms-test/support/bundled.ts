import { fileURLToPath } from "node:url";
import { build, type Rolldown } from "vite";
import { importBytes } from "../../build/import-bytes.ts";

/** A module with all that it needs, as one text. */
export async function bundle(entry: URL): Promise<string> {
  const { output } = (await build({
    configFile: false,
    logLevel: "warn",
    oxc: false,
    plugins: [importBytes()],
    ssr: { noExternal: true },
    build: {
      ssr: true,
      write: false,
      rolldownOptions: {
        input: fileURLToPath(entry),
        optimization: { inlineConst: { mode: "all", pass: 3 } },
      },
    },
  })) as Rolldown.RolldownOutput;
  return output[0].code;
}

/**
 * Imports a module with all that it needs as one bundle. Vitest reaches every import through a getter, which
 * makes a CPU ten times slower, so tests that emulate for seconds on end load their machine this way.
 */
export async function importBundled<Module>(entry: URL): Promise<Module> {
  const code = Buffer.from(await bundle(entry)).toString("base64");
  return import(/* @vite-ignore */ `data:text/javascript;base64,${code}`);
}
