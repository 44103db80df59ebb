import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { compileArm, requireTool } from "../support/arm-tools.ts";
import { BUILT_COMMAND, pocketcore, scratchFolder } from "../support/command.ts";

/** Runs a command in an empty folder, and returns all that it did. */
function effects(command, args, input) {
  const cwd = scratchFolder();
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, input, encoding: "utf8" });
  const files = readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), "utf8")]);
  return { status, stdout, stderr, files };
}

describe.each(["-marm", "-mthumb"])("a stock program built with %s", (state) => {
  it.for([
    ["arithmetic", [], "ackermann 63\n"],
    ["streams", ["7", "--json"], "[7]\n[--json]\nTWO\nLINES"],
    ["files", [], "LINE 200\n"],
  ])("%s does what it does under qemu-arm", ([name, args, sample], { skip }) => {
    const elf = compileArm(name, [state], scratchFolder(), skip);
    const input = "two\nlines";
    const ours = effects(
      process.execPath,
      [BUILT_COMMAND, "run", elf, "--host-dir", ".", "--", ...args],
      input,
    );
    expect(ours.stdout).toContain(sample);
    expect(ours).toEqual(effects(requireTool("qemu-arm", skip), [elf, ...args], input));
  });
});

it("gives a program no files without --host-dir", ({ skip }) => {
  const elf = compileArm("files", [], scratchFolder(), skip);
  expect(effects(process.execPath, [BUILT_COMMAND, "run", elf])).toEqual({
    status: 3,
    stdout: "",
    stderr: "notes.txt: Permission denied\n",
    files: [],
  });
});

it("ends a crashed program with a message, and times one by the emulated clock", ({ skip }) => {
  const elf = compileArm("mishaps", [], scratchFolder(), skip);
  for (const [mishap, message] of [
    ["null-call", /stopped: prefetch abort at 0x00000000: .* in main\.\n$/],
    ["wild-store", /stopped: data abort at \w+ in main: str.* uses 0xDEAD0000, which is outside RAM\.\n$/],
    ["trap", /stopped: undefined instruction with no handler at \w+ in main/],
    ["system-call", /stopped: software interrupt with no handler/],
    ["abort", /^$/],
  ]) {
    const { status, stdout, stderr } = pocketcore(["run", elf, "--", mishap]);
    expect([status, stdout, stderr]).toEqual([1, "started\n", expect.stringMatching(message)]);
  }
  const report = JSON.parse(
    pocketcore(["run", elf, "--json", "--clock", "2030-01-01T00:00", "--", "wait"]).stdout,
  );
  expect(report).toMatchObject({ machine: "arm720t", serial: `started\n${Date.UTC(2030, 0) / 1000}\n` });
  expect(report.seconds).toBeCloseTo(0.1, 2);
});

it("refuses arguments for a machine with no semihosting", () => {
  const image = join(scratchFolder(), "image.bin");
  writeFileSync(image, new Uint8Array(1024));
  const { status, stderr } = pocketcore(["run", image, "--machine", "series5", "extra"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('takes no arguments, such as "extra"')]);
});
