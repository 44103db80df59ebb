import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pocketcore, scratchFolder } from "../support/command.ts";

test("a planted bug leaves a drawing, and a short spec that fails until the bug is mended", () => {
  const folder = scratchFolder();
  for (const path of ["firmware/pet-demo", "roms-test/demos"])
    cpSync(path, join(folder, path), { recursive: true });
  const menu = join(folder, "firmware/pet-demo/scenes/menu.s");
  const source = readFileSync(menu, "utf8");
  writeFileSync(menu, source.replace("NO_CHOICE,show_clock", "NO_CHOICE,show_meter"));

  const found = pocketcore(
    ["test", "roms-test/demos/sprig-menus.test.yaml", "--html", "report.html"],
    folder,
  );
  expect(found.status).toBe(1);
  expect(found.stdout).toContain("was shrunk to 3.");
  expect(readFileSync(join(folder, "report.html"), "utf8")).toContain('alt="chart.svg"');

  const [, shrunk] = /run it: +pocketcore test (.+)/.exec(found.stdout);
  expect(pocketcore(["test", shrunk], folder).stdout).toContain('expected: [3] == 1, in the state "clock"');
  writeFileSync(menu, source);
  expect(pocketcore(["test", shrunk], folder).status).toBe(0);
});
