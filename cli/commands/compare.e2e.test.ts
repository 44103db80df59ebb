import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "fast-png";
import { expect, test } from "vitest";
import { compileArm } from "../../roms-test/support/arm-tools.ts";
import { assembleMini } from "../../roms-test/support/assemble.ts";
import { pocketcore, scratchFolder } from "../../roms-test/support/command.ts";
import { writeSymbolFile } from "../../toolchain/debug-data.ts";

const PRESS = ["--press", "b@1.5", "--seconds", "2"];

/** A folder with OLD.min and, for each name, the program built with that name defined. */
function workplace(names, file = "reaction.s") {
  const folder = scratchFolder();
  for (const name of ["OLD", ...names]) {
    const { image, debug } = assembleMini(new URL(`../../roms-test/compare/${file}`, import.meta.url), [
      name,
    ]);
    writeFileSync(join(folder, `${name}.min`), image);
    writeFileSync(join(folder, `${name}.sym`), writeSymbolFile(debug));
  }
  const compare = (name, ...args) => pocketcore(["compare", "OLD.min", `${name}.min`, ...args], folder);
  const report = (name, ...args) => {
    const { status, stdout, stderr } = compare(name, "--json", ...args);
    const parsed = JSON.parse(stdout);
    expect({ status, stderr }).toEqual({ status: parsed.same ? 0 : 1, stderr: "" });
    return parsed;
  };
  return { folder, compare, report };
}

test("a changed picture is found once the inputs reach it, with both histories", () => {
  const { folder, compare } = workplace(["COLUMN"]);
  expect(compare("COLUMN")).toMatchObject({
    status: 0,
    stdout: "No difference in picture and sound over 10 s.\n",
  });
  const { status, stdout } = compare("COLUMN", ...PRESS, "--screenshot", "both.png");
  expect(status).toBe(1);
  expect(stdout).toMatch(/^They first differ at 1\.[56]\d+ s, in the picture \(2 dots from 10,2 to 10,3\)/);
  expect(stdout).toMatch(/OLD, where.*W00100A=83.*NEW, where.*W00100A=8F.*OLD, up to.*HALT.*NEW, up to/s);
  const { width, height, data } = decode(readFileSync(join(folder, "both.png")));
  expect([width, height]).toEqual([96, 3 * 64 + 2]);
  expect([0, 65, 130].map((top) => data[(top + 2) * width + 10])).toEqual([255, 0, 0]);
});

test("a pitch that is one count off is found, and can be ignored", () => {
  const { report } = workplace(["PITCH"]);
  const { kind, times } = report("PITCH", ...PRESS).difference;
  expect(kind).toBe("sound");
  expect(times[1] - times[0]).toBeCloseTo(1 / 2_000_000, 9);
  expect(report("PITCH", ...PRESS, "--ignore", "sound")).toMatchObject({ same: true, compared: ["picture"] });
});

test("a change that only comes later is told apart, and --slack allows it", () => {
  const { report } = workplace(["LATE"]);
  expect(report("LATE", ...PRESS).difference).toMatchObject({ kind: "sound", late: true });
  expect(report("LATE", ...PRESS, "--slack", "0.001", "--memory", "mark").same).toBe(true);
});

test("a value that memory holds for two instructions is found, and a moved variable is followed", () => {
  const { report } = workplace(["MARK", "MOVED"]);
  const { kind, found, histories } = report("MARK", ...PRESS, "--memory", "mark").difference;
  expect(kind).toBe("memory");
  expect(found).toEqual([5, 6].map((value) => expect.stringContaining(`(mark+0x1) holds 0x0${value}`)));
  for (const lines of histories) expect(lines.at(-1)).toMatch(/ store +LD /);
  expect(report("MOVED", ...PRESS, "--memory", "mark").same).toBe(true);
});

test("random play repeats with its seed, and its replay shows the same difference", () => {
  const { report } = workplace(["COLUMN"]);
  const play = (seed) =>
    report("COLUMN", "--random", "--seed", seed, "--seconds", "30", "--record", "r.pcreplay");
  const [other, first, again] = ["2", "1", "1"].map(play);
  expect(again).toEqual(first);
  expect(other.seconds).not.toBe(first.seconds);
  expect(report("COLUMN", "--replay", "r.pcreplay").difference).toEqual(first.difference);
});

test("two C programs are compared by what they print and how they end", ({ skip }) => {
  const folder = scratchFolder();
  renameSync(compileArm("two-versions", ["-O0"], folder, skip), join(folder, "slow.elf"));
  renameSync(compileArm("two-versions", ["-DCHANGED"], folder, skip), join(folder, "changed.elf"));
  compileArm("two-versions", [], folder, skip);
  const compare = (...args) => pocketcore(["compare", "two-versions.elf", ...args], folder);
  expect(compare("slow.elf").status).toBe(0);
  expect(compare("changed.elf").stdout).toMatch(/\(byte 19\):\n.*"total 16\\n".*\n.*"total 17\\n"/);
  expect(compare("changed.elf", "--ignore", "serial").stdout).toMatch(/exit status 0.*\n.*exit status 3/);
  const hung = compare("changed.elf", "--ignore", "serial", "--seconds", "0.1", "--", "hang");
  expect(hung.stdout).toMatch(/exit status 0\n.*still running/);
  pocketcore(["run", "two-versions.elf", "--record", "r.pcreplay"], folder);
  expect(compare("slow.elf", "--replay", "r.pcreplay", "--slack", "1").status).toBe(0);
});

test("routines: the verdict names the method, the counter-example, the bit and the cycles", () => {
  const { compare } = workplace([], "routines88.s");
  const equal = compare("OLD", "--routine", "by_adding,by_shifting", "--input", "a", "--output", "a");
  expect(equal.status).toBe(0);
  expect(equal.stdout).toContain("The routines are equal (exhaustive: all 256 cases).");
  const broken = compare("OLD", "--routine", "increment,broken_increment", "--input", "hl", "--output", "hl");
  expect(broken.status).toBe(1);
  expect(broken.stdout.split("\n").slice(1, 5)).toEqual([
    "Smallest counter-example: hl = 0x000F",
    "  OLD  increment: hl = 0x0010 in 6 cycles",
    "  NEW  broken_increment: hl = 0x0000 in 14 cycles",
    "hl differs in bit 4.",
  ]);
});

test.each([
  [["demo:pet"], "is for the"],
  [["demo:mini", "--input", "a"], "--input needs --routine"],
  [["demo:mini", "--routine", "0x2102"], "--routine needs --output"],
  [["demo:mini", "--ignore", "smell"], "Cannot understand --ignore"],
  [["demo:mini", "--ignore", "sound", "--ignore", "picture"], "Nothing is left"],
])("%j is refused", (args, message) => {
  const { status, stderr } = pocketcore(["compare", "demo:mini", ...args]);
  expect(status).toBe(2);
  expect(stderr).toContain(message);
});
