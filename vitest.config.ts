import { defineConfig } from "vitest/config";
import { importBytes } from "./build/import-bytes.ts";

const END_TO_END = "**/*.e2e.test.ts";

export default defineConfig({
  plugins: [importBytes()],
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      {
        extends: true,
        test: { name: "unit", include: ["**/*.test.ts"], exclude: ["node_modules", END_TO_END] },
      },
      {
        extends: true,
        test: {
          name: "built",
          include: [END_TO_END],
          exclude: ["node_modules"],
          globalSetup: "build/build-before-tests.ts",
        },
      },
    ],
  },
});
