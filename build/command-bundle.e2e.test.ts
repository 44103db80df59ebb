import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { BUILT_COMMAND, pocketcore, scratchFolder } from "../roms-test/support/command.ts";

const RUN = ["run", "demo:mini", "--seconds", "1", "--json"];

test("a plain run loads the start-up chunk from its code cache, and no other part", () => {
  const spy = join(scratchFolder(), "spy.cjs");
  writeFileSync(
    spy,
    `const vm = require("node:vm");
     let rejected;
     vm.Script = class extends vm.Script {
       constructor(...args) { super(...args); rejected = this.cachedDataRejected; }
     };
     process.on("exit", () => console.error(JSON.stringify({ rejected, files: Object.keys(require.cache) })));`,
  );
  const { stderr } = spawnSync(process.execPath, ["-r", spy, BUILT_COMMAND, ...RUN], { encoding: "utf8" });
  const { rejected, files } = JSON.parse(stderr);
  expect(rejected).toBe(false);
  expect(files.filter((file) => !/(spy|pocketcore|runtime|start-up|main)[^/\\]*$/.test(file))).toEqual([]);
});

test("a copy of the command whose code cache does not fit gives the same result", () => {
  const folder = scratchFolder();
  cpSync(dirname(BUILT_COMMAND), folder, { recursive: true });
  const cache = readdirSync(join(folder, "assets")).find((name) => name.endsWith(".cache"));
  writeFileSync(join(folder, "assets", cache), new Uint8Array(4096));
  const { stdout } = spawnSync(process.execPath, [join(folder, "pocketcore.js"), ...RUN], {
    encoding: "utf8",
  });
  expect(JSON.parse(stdout).stateSha1).toBe(JSON.parse(pocketcore(RUN).stdout).stateSha1);
});
