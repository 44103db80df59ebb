import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const BUILT_COMMAND = fileURLToPath(new URL("../../dist/cli/pocketcore.js", import.meta.url));

const MAX_OUTPUT_BYTES = 0x10000000;

export interface CommandResult {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs the built command. Only `*.e2e.test.ts` files may: the build is fresh for them alone. */
export function pocketcore(args: readonly string[], cwd?: string): CommandResult {
  return spawnSync(process.execPath, [BUILT_COMMAND, ...args], {
    cwd,
    encoding: "utf8",
    maxBuffer: MAX_OUTPUT_BYTES,
  });
}

/** A folder that is removed when the current test ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "pocketcore-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
