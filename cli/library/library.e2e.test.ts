import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { pocketcore, scratchFolder } from "../../roms-test/support/command.ts";

test("another project can import the package, with its types", () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules/pocketcore"), "junction");
  writeFileSync(
    join(folder, "use.mts"),
    `import * as library from "pocketcore";
     const pet: library.Pocket = library.load("demo:pet");
     pet.run(2);
     // @ts-expect-error
     const wrong: string = pet.seconds;
     console.log(Object.keys(library).join(), pet.stateSha1());`,
  );
  const node = (...args) => execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  node(resolve("node_modules/typescript/bin/tsc"), "--strict", "--module", "nodenext", "use.mts");
  const { stateSha1 } = JSON.parse(pocketcore(["run", "demo:pet", "--seconds", "2", "--json"]).stdout);
  expect(node("use.mjs")).toBe(`load ${stateSha1}\n`);
});
