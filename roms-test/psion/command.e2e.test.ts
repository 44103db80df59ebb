import {
  chmodSync,
  closeSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pocketcore, scratchFolder } from "../support/command.ts";
import { DS, LOOP, REGISTERS, romOf } from "./bench.ts";
import { trafficProgram } from "./traffic.ts";

/** Returns a function that runs `program` on a Series 5, in a folder that holds `files`. */
function prepare(program, files = {}) {
  const folder = scratchFolder();
  for (const [name, bytes] of Object.entries({ ...files, "rom.bin": romOf(program) }))
    writeFileSync(join(folder, name), bytes);
  const run = (...args) =>
    pocketcore(["run", "rom.bin", "--machine", "series5", "--seconds", "0.05", ...args], folder);
  return { run, path: (name) => join(folder, name) };
}

const once = (accesses) => trafficProgram(accesses).with(-1, LOOP);
const ataCommand = (...bytes) =>
  bytes.map((value, index) => ({ address: 0x48000002 + index, value, isByte: true }));
const WRITE_LAST_SECTOR = once([
  ...ataCommand(1, 0xff, 0xff, 0x7f, 0xe0, 0x30),
  ...Array(128).fill({ address: 0x44000400, value: 0x64726163 }),
]);

test("--card writes to the last sector of a 4 GiB sparse image, and reads it in the next run", () => {
  const { run, path } = prepare(WRITE_LAST_SECTOR, { "card.img": "" });
  truncateSync(path("card.img"), 2 ** 32);
  expect(run("--card", "card.img").status).toBe(0);
  const tail = Buffer.alloc(513);
  const descriptor = openSync(path("card.img"), "r");
  readSync(descriptor, tail, 0, 513, 2 ** 32 - 513);
  closeSync(descriptor);
  expect(tail.toString()).toBe(`\0${"card".repeat(128)}`);

  expect(statSync(path("card.img")).size).toBe(2 ** 32);
  // Windows makes no sparse file unasked.
  if (process.platform !== "win32") expect(statSync(path("card.img")).blocks).toBeLessThan(4096);

  const reader = prepare(once([...ataCommand(1, 0xff, 0xff, 0x7f, 0xe0, 0x20), { address: 0x4c000000 }]));
  const { stdout } = reader.run("--card", path("card.img"), "--json", "--dump", "memory:0x44000400+1");
  expect(JSON.parse(stdout).dumps).toEqual(["72"]);
});

const WRITE_SECOND_SECTOR = once([
  ...ataCommand(1, 1, 0, 0, 0xe0, 0x30),
  ...Array(128).fill({ address: 0x44000400, value: 0x64726163 }),
]);
const OLD_CARD = "old!".repeat(3 * 128);

test("the card and the RAM are replaced whole, and their previous copies are kept", () => {
  const { run, path } = prepare(WRITE_SECOND_SECTOR, {
    "card.img": OLD_CARD,
    "ram.bin": Buffer.alloc(2 ** 23, 7),
  });
  expect(run("--card", "card.img", "--battery", "ram.bin").status).toBe(0);
  const sectors = ["old!", "card", "old!"].map((word) => word.repeat(128));
  expect(readFileSync(path("card.img"), "latin1")).toBe(sectors.join(""));
  expect(readFileSync(path("card.img.previous"), "latin1")).toBe(OLD_CARD);
  expect(readFileSync(path("ram.bin.previous")).equals(Buffer.alloc(2 ** 23, 7))).toBe(true);
  expect(readdirSync(path(".")).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

test("a read-only image is a write-protected card, and the user is told", ({ skip }) => {
  if (process.getuid?.() === 0) skip("root may write to any file");
  const { run, path } = prepare(WRITE_LAST_SECTOR, { "card.img": new Uint8Array(512) });
  chmodSync(path("card.img"), 0o444);
  expect(run("--card", "card.img")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("read-only"),
  });
});

test.each([
  [["--card", "missing.img"], "Cannot read missing.img"],
  [["--card", "."], "not an ordinary file"],
  [["--card", "odd.img"], "whole 512-byte sectors"],
  [["--serial-in", "odd.img", "--serial-in", "odd.img"], "takes 1 MiB in a run"],
])("%s is refused", (args, message) => {
  const { run } = prepare([LOOP], { "odd.img": new Uint8Array(600_001) });
  expect(run(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test("--log-unmapped names each access once, on standard error", () => {
  const { run } = prepare(
    trafficProgram([
      { address: 0x30000000, isByte: true },
      { address: 0x80001100, value: 5 },
    ]),
  );
  const { stdout, stderr } = run("--log-unmapped", "--json");
  expect(JSON.parse(stdout).machine).toBe("series5");
  expect(stderr.replaceAll(/0\.0000\d\d s: /g, "").split("\n")).toEqual([
    "unmapped 1-byte read at 0x30000000 by the instruction at 0x00000014",
    "unmapped write of 0x00000005 at 0x80001100 by the instruction at 0x00000030",
    "",
  ]);
  expect(run().stderr).toBe("");
});

test("a program echoes --serial-in, and sees --clock and --press", () => {
  const open = [
    [DS.UBRLCR, 0x70001],
    [DS.SYSCON, 0x100],
  ].map(([offset, value]) => ({ address: REGISTERS + offset, value }));
  const echo = [
    0xe3a00102, // MOV R0, #0x80000000
    0xe5901140, // LDR R1, [R0, #SYSFLG]
    0xe3110503, // TST R1, #URXFE | UTXFF
    0x05901480, // LDREQ R1, [R0, #UARTDR]
    0x05801480, // STREQ R1, [R0, #UARTDR]
    0xeafffffa, // B back to the LDR
  ];
  const text = "The quick brown fox. ".repeat(20);
  const { run } = prepare([...trafficProgram(open).slice(0, -1), ...echo], { "in.txt": text });
  const inputs = ["--serial-in", "in.txt", "--clock", "2000-01-01T00:01", "--press", "a@0"];
  const { stdout } = run(
    ...inputs,
    "--dump",
    "memory:0x80000380+1",
    "--dump",
    "virtual:0x80000000+1",
    "--json",
  );
  expect(JSON.parse(stdout)).toMatchObject({ serial: text, dumps: ["3c", "10"] });
});
