/** `npm run keep-states`. The engine imports files as bytes, so Vite has to load the script. */
import { fileURLToPath } from "node:url";
import { runnerImport } from "vite";
import { importBytes } from "./import-bytes.ts";

const SCRIPT = fileURLToPath(new URL("../roms-test/states/keep.ts", import.meta.url));

await runnerImport(SCRIPT, { plugins: [importBytes()] });
