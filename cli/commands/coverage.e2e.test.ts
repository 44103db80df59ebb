import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { MINI_SOURCE, PET_SOURCE } from "../../roms-test/debugger/programs.ts";
import { compileArm, requireTool } from "../../roms-test/support/arm-tools.ts";
import { pocketcore, scratchFolder } from "../../roms-test/support/command.ts";

const PROGRAMS = fileURLToPath(new URL("../../roms-test/arm", import.meta.url));

/** In empty-cases.c, that of `case 3`. */
const THRICE_RUN_BREAK = 16;

function workplace() {
  const folder = scratchFolder();
  const succeed = (...args) => {
    const { status, stdout, stderr } = pocketcore(args, folder);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    return stdout;
  };
  return { folder, succeed, read: (name) => readFileSync(join(folder, name), "utf8") };
}

function lineCounts(lcov) {
  return new Map(
    [...lcov.matchAll(/^DA:(\d+),(\d+)$/gm)].map(([, line, count]) => [Number(line), Number(count)]),
  );
}

function expectGenhtmlAccepts(folder, name, skip) {
  const args = ["--branch-coverage", "--output-directory", "html", name];
  const { status, stdout, stderr } = spawnSync(requireTool("genhtml", skip), args, {
    cwd: folder,
    encoding: "utf8",
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  for (const kind of ["lines", "functions", "branches"])
    expect(stdout).toMatch(new RegExp(`${kind}\\.+: \\d`));
}

/** Runs a program on the host and on the ARM board, and gives the lines that gcov says did not run. */
function expectGcovAgrees({ folder, succeed, read }, name, flags, skip) {
  const inFolder = { cwd: folder, encoding: "utf8" };
  const hostFlags = ["-O0", "-g", "--coverage", join(PROGRAMS, `${name}.c`), "-o", name];
  execFileSync(requireTool("gcc", skip), hostFlags, inFolder);
  const hostOutput = execFileSync(`./${name}`, inFolder);
  const listing = execFileSync(requireTool("gcov", skip), ["--stdout", `${name}.gcda`], inFolder);
  const theirs = [...listing.matchAll(/^ *([\d#=]+)\*?: *(\d+):/gm)].map(([, count, line]) => [
    +line,
    +count > 0,
  ]);

  const elf = compileArm(name, ["-O0", "-g", ...flags], folder, skip);
  expect(succeed("run", elf, "--coverage", `${name}.info`, "--source-dir", PROGRAMS)).toBe(hostOutput);
  const ours = lineCounts(read(`${name}.info`));
  expect(theirs.map(([line]) => [line, ours.has(line) ? ours.get(line) > 0 : "absent"])).toEqual(theirs);
  return theirs.filter(([, ran]) => !ran);
}

test.for(["-marm", "-mthumb"])("agrees with gcov on every line that it lists, with %s", (mode, { skip }) => {
  const place = workplace();
  expect(expectGcovAgrees(place, "paths", [mode], skip).length).toBeGreaterThan(15);
  expect(place.read("paths.info")).toMatch(/^FNDA:8,factorial$/m);
  expectGenhtmlAccepts(place.folder, "paths.info", skip);
  for (const flags of [[mode], [mode, "-fno-jump-tables"]]) {
    const own = workplace();
    expect(expectGcovAgrees(own, "empty-cases", flags, skip)).toHaveLength(47);
    expect(lineCounts(own.read("empty-cases.info")).get(THRICE_RUN_BREAK)).toBe(3);
  }
});

test("a bare ROM's lcov names its disassembly, which genhtml accepts", ({ skip }) => {
  const { folder, succeed, read } = workplace();
  succeed("run", "demo:pet", "--seconds", "2", "--coverage", "pet.info");
  expect(read("pet.info")).toMatch(/^SF:.*pet\.info\.lst$/m);
  expect(read("pet.info.lst")).toMatch(/^ {2}000100 {2}\w+/m);
  expectGenhtmlAccepts(folder, "pet.info", skip);
});

test.for([
  { source: MINI_SOURCE, build: [["as88", "game.s"]], rom: "game.min" },
  {
    source: PET_SOURCE,
    build: [
      ["as62", "-g", "game.s"],
      ["lk62", "-g", "game.o"],
    ],
    rom: "game.abs",
  },
])("finds the source of $rom, and merges its runs", ({ source, build, rom }) => {
  const { folder, succeed, read } = workplace();
  writeFileSync(join(folder, "game.s"), source);
  for (const command of build) succeed(...command);
  succeed("run", rom, "--seconds", "1", "--coverage", "one.json", "--coverage", "one.info");
  const lineOf = (label) => source.split("\n").findIndex((line) => line.startsWith(`${label}:`)) + 1;
  const one = lineCounts(read("one.info"));
  expect([one.get(lineOf("main")), one.get(lineOf("port"))]).toEqual([1, 0]);

  const totals = succeed("coverage", rom, "one.json", "one.json", "-o", "two.info", "-o", "two.html");
  expect(totals).toMatch(new RegExp(`^lines .* of ${one.size}$`, "m"));
  expect([...lineCounts(read("two.info"))]).toEqual([...one].map(([line, count]) => [line, 2 * count]));
  expect(read("two.html")).toContain(source.split("\n")[lineOf("store") - 1]);
  const refusal = pocketcore(["coverage", "demo:mini", "one.json"], folder);
  expect(refusal).toMatchObject({ status: 2, stderr: expect.stringContaining("coverage of another ROM") });
});

test("debug data cannot bring a file from elsewhere into a report", () => {
  const { folder, succeed, read } = workplace();
  const game = join(folder, "game");
  mkdirSync(game);
  for (const name of ["private.c", "game/private.txt"])
    writeFileSync(join(folder, name), "SECRET\n".repeat(99));
  writeFileSync(join(game, "game.s"), MINI_SOURCE);
  succeed("as88", "game/game.s");
  const symbols = read("game/game.sym");
  for (const path of ["../private.c", "private.txt"]) {
    writeFileSync(join(game, "game.sym"), symbols.replace('"game.s"', JSON.stringify(path)));
    const { status, stderr } = pocketcore(
      ["run", "game.min", "--seconds", "0.1", "--coverage", "a.html"],
      game,
    );
    expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining("--source-dir") });
    expect(read("game/a.html")).not.toContain("SECRET");
  }
});

test("writes each kind of profile, and nothing when one path is bad", () => {
  const { folder, succeed, read } = workplace();
  const profiles = ["a.json", "a.html", "a.svg", "a.txt"].flatMap((name) => ["--profile", name]);
  expect(pocketcore(["run", "demo:pda", ...profiles, "--coverage", "no/such.info"], folder).status).toBe(2);
  expect(existsSync(join(folder, "a.json"))).toBe(false);
  succeed("run", "demo:pda", "--seconds", "0.2", ...profiles);
  expect(JSON.parse(read("a.json")).shared.frames).toContainEqual(expect.objectContaining({ name: "main" }));
  expect(read("a.html")).toMatch(/^<!doctype html>[\s\S]*<svg/);
  expect(read("a.svg")).toMatch(/^<svg[\s\S]*>main</);
  expect(read("a.txt")).toMatch(/^ {2}main +1 /m);
});
