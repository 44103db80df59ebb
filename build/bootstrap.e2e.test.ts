import { spawnSync } from "node:child_process";
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BUILT_COMMAND, scratchFolder } from "../roms-test/support/command.ts";
import { ROOT } from "./freshness.js";

function npmStart(args, cwd) {
  const shell = process.platform === "win32";
  return spawnSync("npm", ["--prefix", ROOT, "--silent", "start", "--", ...args], {
    cwd,
    shell,
    encoding: "utf8",
  });
}

test("npm start reads paths from the caller's folder, prints only the command's output and does not rebuild", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "loop.bin"), Uint8Array.of(0xfe, 0xff, 0xff, 0xea));
  const built = statSync(BUILT_COMMAND).mtimeMs;
  const { status, stdout, stderr } = npmStart(
    ["run", "loop.bin", "--machine=arm720t", "--seconds=0.01", "--json"],
    folder,
  );
  expect([status, stderr, JSON.parse(stdout).machine]).toEqual([0, "", "arm720t"]);
  expect(statSync(BUILT_COMMAND).mtimeMs).toBe(built);
});

test("npm start passes the exit status through", () => {
  expect(npmStart(["info", "missing.min"], scratchFolder()).status).toBe(2);
});
