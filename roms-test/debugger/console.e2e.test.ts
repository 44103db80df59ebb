import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { compileArm } from "../support/arm-tools.ts";
import { BUILT_COMMAND, pocketcore, scratchFolder } from "../support/command.ts";
import { MINI_SOURCE, PET_SOURCE } from "./programs.ts";

function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return {
    path: folder,
    run: (...args) => pocketcore(args, folder),
    read: (name) => readFileSync(join(folder, name), "latin1"),
    debug(rom, script, ...args) {
      writeFileSync(join(folder, "test.cmd"), script);
      return pocketcore(["debug", rom, "--script", "test.cmd", ...args], folder);
    },
  };
}

const EVERYWHERE = `
bp store hit 3
g
assert [counter] == 2 && here == store
bt
bac
bd @counter 5 W
g
assert [counter] == 5
sb 1
assert [counter] == 4
who counter
bl
bdc
br a 1*1*B
g
assert (a & 10) == 10
brc
bm pc store addr counter data C opt w
g
assert [counter] == 12
gb
assert here == store && [counter] == 11
bmc
ob
out
n 2
de input 1 2
de
output
7
^
8
q
assert [input] == 1 && [output] == 8
dm input output counter
save ram.bin counter output
df counter output 0
load ram.bin counter
assert [counter] == 1 && [input] == 8
ts dw counter
td fold
tf trace.jsonl
cv
sc loop
m inner 3
sy $inn
rs pc @port
bind input r values.txt
bind output w out.txt
s 9
`;

describe.each([
  ["a Pokémon mini", "game.min", MINI_SOURCE, [["as88", "game.s"]], "ld a,#9", ["01", "0A", "03"]],
  [
    "a pet",
    "game.abs",
    PET_SOURCE,
    [
      ["as62", "-g", "game.s"],
      ["lk62", "-g", "game.o"],
    ],
    "ld a,9",
    ["1", "A", "3"],
  ],
])("the console on %s", (_, rom, source, steps, patch, echoed) => {
  function build() {
    const folder = folderWith({ "game.s": source, "values.txt": "1, 0xA ; two\r\n3" });
    for (const args of steps) expect(folder.run(...args).status).toBe(0);
    return folder;
  }

  it("takes db62's commands and our own", () => {
    const folder = build();
    const { status, stdout, stderr } = folder.debug(rom, EVERYWHERE);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/#0 \w+ store \(game.s:\d+\)\n#1 \w+ outer .*\n#2 \w+ loop /);
    expect(stdout).toMatch(/>who counter\n.* store .* W\w+=0?4\n/);
    expect(stdout).toMatch(/^ +\d+ {2}loop: +(carl|call) outer$/m);
    expect(folder.read("ram.bin")).toBe("\x01\x08\x08");
    expect(folder.read("out.txt").trim().split("\n")).toEqual(echoed);
    const rows = folder.read("trace.jsonl").trim().split("\n").map(JSON.parse);
    const stored = rows.filter(({ symbol }) => symbol === "store").map(({ accesses }) => accesses[0].value);
    expect(stored.slice(0, 12)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);
  });

  it("takes a patch out of the ROM when it goes back, and keeps breaks over a reload", () => {
    const script = `g loop\nn\nas port ${patch}\nsb 2\nu port 1\ns 2\nu port 1\nbp second\nreload\ng\nassert here == second`;
    const { status, stdout } = build().debug(rom, script);
    const listed = [...stdout.matchAll(/^port:\n(.*)/gm)].map(([, line]) => /0x0?9\b/.test(line));
    expect([status, listed]).toEqual([0, [true, false, true]]);
  });
});

it("debugs C by lines, prints a variable by its type and passes the exit status on", ({ skip }) => {
  const folder = folderWith({});
  const elf = compileArm("files", ["-g", "-O0"], folder.path, skip);
  const { status, stdout } = folder.debug(
    elf,
    "bp main\ng\nnl\nsc\np __heap_limit\ng",
    "--source-dir",
    import.meta.dirname.replace(/debugger$/, "arm"),
  );
  expect(stdout).toMatch(/>\s+9 {4}if \(file == NULL\)/);
  expect(stdout).toContain("The program exited with status 3.");
  expect(status).toBe(3);
});

it.each([
  ["s\nfoo", 2, 'test.cmd(2): There is no command "foo".'],
  ["bp nowhere", 2, "test.cmd(1): Nothing is called nowhere."],
  ["de 0 10", 2, "0x10 does not fit a cell of data"],
  ["dd 20 10", 2, "The range ends before it starts."],
  ["df 0 ffffffffff 0", 2, "is no address in data"],
  ["s 1 2", 2, '"2" is one word too many.'],
  ["rp", 2, "rp is left out"],
  ["com test.cmd", 2, "nest more than 64 deep"],
  ["\nassert a == 16", 1, "test.cmd(2): a == 16 does not hold."],
])("ends %j with status %i", (script, expected, message) => {
  const { status, stderr } = folderWith({}).debug("demo:pet", script);
  expect([status, stderr]).toEqual([expected, expect.stringContaining(message)]);
});

it("reads commands from a pipe, logs and records them, and gives up a run that nothing stops", () => {
  const folder = folderWith({});
  const input = "log all.log\nrec again.cmd\ngi\nlog\ngf\nrec\ng\nq\nrd\n";
  const options = { cwd: folder.path, input, encoding: "utf8" };
  const { status, stdout } = spawnSync(
    process.execPath,
    [BUILT_COMMAND, "debug", "demo:pet", "--seconds", "2"],
    options,
  );
  expect([status, folder.read("again.cmd")]).toEqual([0, "gi\nlog\ngf\n"]);
  expect(folder.read("all.log")).toMatch(/^>rec again.cmd\n>gi\nAt .*\n> .*\n>log\n$/);
  expect(stdout).toMatch(/Nothing stopped it in 2 s[\s\S]*>q\n$/);
});

it.each(["demo:mini", "demo:pet", "demo:pda"])("writes the history of %s, and runs it the same", (rom) => {
  const folder = folderWith({});
  const run = (...args) => JSON.parse(folder.run("run", rom, "--seconds", "1", "--json", ...args).stdout);
  const { stateSha1 } = run("--history", "rows.jsonl", "--history-rows", "500");
  expect([run().stateSha1, run("--history", "rows.txt", "--history-rows", "500").stateSha1]).toEqual([
    stateSha1,
    stateSha1,
  ]);
  const rows = folder.read("rows.jsonl").trim().split("\n").map(JSON.parse);
  const lines = folder.read("rows.txt").trimEnd().split("\n");
  expect([rows.length, lines.length]).toEqual([500, 500]);
  expect(lines.filter((line, index) => !line.includes(rows[index].text))).toEqual([]);
});
