import { defineConfig } from "vitest/config";
import { importBytes } from "./build/import-bytes.ts";

const END_TO_END = "**/*.e2e.test.ts";

export default defineConfig({
  plugins: [importBytes()],
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // Vitest reaches every import through a getter, which makes a CPU ten times slower. Node loads the cores.
    execArgv: ["--import", "tsx"],
    server: { deps: { external: [/\/cores\/.*(?<!\.test)\.ts$/] } },
    isolate: false,
    // The default leaves one core idle, which on two doubles the time.
    maxWorkers: "100%",
    projects: [
      {
        extends: true,
        test: { name: "unit", include: ["**/*.test.ts"], exclude: ["**/node_modules", END_TO_END] },
      },
      {
        extends: true,
        test: {
          name: "built",
          include: [END_TO_END],
          exclude: ["**/node_modules"],
          globalSetup: "build/build-before-tests.ts",
        },
      },
    ],
  },
});
