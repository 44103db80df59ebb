import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { compileArm, requireTool } from "../../roms-test/support/arm-tools.ts";
import { BUILT_COMMAND, pocketcore, scratchFolder } from "../../roms-test/support/command.ts";

const PDA_DEMO = fileURLToPath(new URL("../../firmware/pda-demo/pda-demo.elf", import.meta.url));

async function serve(rom, ...args) {
  const child = spawn(process.execPath, [BUILT_COMMAND, "debug", rom, "--gdb", "0", ...args]);
  onTestFinished(() => child.kill());
  let stdout = "";
  child.stdout.on("data", (text) => {
    stdout += text;
  });
  const ended = once(child, "close").then(([status]) => ({ status, stdout }));
  const [notice] = await once(child.stderr, "data");
  return { port: Number(/127\.0\.0\.1:(\d+)/.exec(notice)[1]), ended };
}

/** Each step is a command, with a pattern for what it prints. */
async function expectSession(elf, port, steps, skip) {
  const commands = [
    `target remote 127.0.0.1:${port}`,
    ...steps.flatMap(([command]) => ["echo @@\\n", command]),
  ];
  const args = ["-nx", "-batch", elf, ...commands.flatMap((command) => ["-ex", command])];
  const gdb = requireTool("gdb-multiarch", skip);
  const { stdout, stderr } = await new Promise((resolve) =>
    execFile(gdb, args, (_, out, error) => resolve({ stdout: out, stderr: error })),
  );
  const answers = stdout.split("@@\n").slice(1);
  const complaints = stderr.replace(/^.*No such file or directory\.\n/gm, "");
  expect({ complaints, answers }).toEqual({
    complaints: "",
    answers: steps.map(([, pattern = /^/]) => expect.stringMatching(pattern)),
  });
}

test.for(["-marm", "-mthumb"])(
  "GDB breaks, watches, goes back and sees the exit, with %s",
  async (mode, { skip }) => {
    const elf = compileArm("scores", ["-O0", "-g", mode], scratchFolder(), skip);
    const { port, ended } = await serve(elf);
    const steps = [
      ["break add_score"],
      ["continue", /Breakpoint 1, add_score \(points=10\)/],
      ["print points", /= 10\n/],
      ["backtrace", /#0 +add_score.*\n#1 .* play_round \(round=1\).*:12\n#2 .* main \(\).*:17\n$/],
      ["delete"],
      ["watch total", /Hardware watchpoint 2: total/],
      ["continue", /Old value = 0\nNew value = 10\nadd_score .*scores.c:8\n/],
      ["continue", /Old value = 10\nNew value = 30\nadd_score .*scores.c:8\n/],
      ["reverse-continue", /Old value = 30\nNew value = 10\n.*add_score \(points=20\).*scores.c:7\n/],
      ["x/i $pc", /\sstr\s/],
      ["delete"],
      ["reverse-finish", /play_round \(round=2\)/],
      ["reverse-step", /^12\s/],
      ["reverse-step", /main \(\).*:17\n/],
      ["reverse-next", /^16\s/],
      ["print total", /= 10\n/],
      ["reverse-continue", /No more reverse-execution history/],
      ["tbreak scores.c:18"],
      ["continue", /main \(\).*:18\n/],
      ["print add_score(40)", /= 100\n/],
      ["set var total = total + 5"],
      ["continue", /exited with code 013/],
    ];
    await expectSession(elf, port, steps, skip);
    expect(await ended).toEqual({ status: 11, stdout: "total 105\n" });
  },
);

test("a crash is a signal, from which GDB can go back", async ({ skip }) => {
  const elf = compileArm("mishaps", ["-O0", "-g"], scratchFolder(), skip);
  const { port, ended } = await serve(elf, "--", "wild-store");
  const steps = [
    ["continue", /SIGSEGV[\s\S]*wild-store/],
    ["reverse-stepi"],
    ["x/i $pc", /\sstr\s/],
    ["continue", /received signal SIGSEGV/],
    ["continue", /terminated with signal SIGSEGV/],
  ];
  await expectSession(elf, port, steps, skip);
  expect(await ended).toEqual({ status: 1, stdout: "started\n" });
});

test("a Series 5 is served to GDB alone, which may come back", async ({ skip }) => {
  const { port, ended } = await serve("demo:pda");
  const taken = pocketcore(["debug", "demo:pda", "--gdb", `${port}`]);
  expect(taken).toMatchObject({ status: 2, stderr: expect.stringContaining("it is in use") });
  const browser = connect(port, "127.0.0.1").resume();
  browser.write("POST / HTTP/1.1\r\n\r\n$k#6b");
  await once(browser, "close");

  const first = [["break launcher_open"], ["continue", /Breakpoint 1, launcher_open/], ["disconnect"]];
  await expectSession(PDA_DEMO, port, first, skip);
  await expectSession(PDA_DEMO, port, [["backtrace", /launcher_open[\s\S]* main /], ["kill"]], skip);
  expect((await ended).status).toBe(0);
});

test("another CPU and a bad port are refused", () => {
  expect(pocketcore(["debug", "demo:pet", "--gdb", "0"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("only the ARM machines"),
  });
  expect(pocketcore(["debug", "demo:pda", "--gdb", "70000"]).status).toBe(2);
});
