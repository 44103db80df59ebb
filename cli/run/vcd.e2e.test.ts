import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readVcd } from "../../engine/signals/vcd-reader.ts";
import { pocketcore, scratchFolder } from "../../roms-test/support/command.ts";

function record() {
  const folder = scratchFolder();
  const args = [
    "--seconds",
    "1",
    "--press",
    "b@0.5+0.25",
    "--vcd",
    "a.vcd",
    "--signal",
    "keys=memory:0x2052[3:0]",
  ];
  expect(pocketcore(["run", "demo:mini", ...args], folder).status).toBe(0);
  return folder;
}

const read = (path) => readVcd({ name: path, bytes: readFileSync(path) });

test("the file has the signals and the memory bits, and a spec can check it", () => {
  const folder = record();
  const { lines, end } = read(join(folder, "a.vcd"));
  expect([end, lines.get("key-b").values, lines.get("keys").values]).toEqual([1e9, [1, 0, 1], [15, 13, 15]]);
  expect(lines.get("lcd-refresh").values.filter((level) => level === 1)).toHaveLength(73);

  const spec = (bounds) =>
    `vcd: a.vcd\nsteps:\n  - expect: { diagram: { signal: [{ name: key-b, wave: "101", node: .ab }], edge: ["a~>b ${bounds}"] } }\n`;
  writeFileSync(join(folder, "a.test.yaml"), `${spec("[249ms, 251ms]")}---\n${spec("[0, 0.2]")}`);
  expect(pocketcore(["test"], folder).stdout).toMatch(
    /a~>b \[0, 0.2\] took 2\d\d.*diagram.svg.*1 passed, 1 failed/s,
  );
});

test("GTKWave's converters read it and give the same changes back", ({ skip }) => {
  const folder = record();
  const run = (tool, ...args) => spawnSync(tool, args, { cwd: folder });
  const converted = run("vcd2fst", "a.vcd", "a.fst");
  if (converted.error !== undefined) skip("GTKWave's vcd2fst is not installed");
  expect([converted.status, run("fst2vcd", "a.fst", "-o", "b.vcd").status]).toEqual([0, 0]);
  for (const name of ["keys", "stall"])
    expect(read(join(folder, "b.vcd")).lines.get(name)).toEqual(read(join(folder, "a.vcd")).lines.get(name));
});
