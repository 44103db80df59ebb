import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { MINI_SOURCE, PROGRAMS } from "../../roms-test/debugger/programs.ts";
import { assembleMini, assemblePet } from "../../roms-test/support/assemble.ts";
import { tinyElf } from "../../roms-test/support/tiny-elf.ts";
import { fromDebugData } from "../debugger/program-info.ts";
import { Symbols } from "../debugger/symbols.ts";
import { Emulator } from "../emulator.ts";
import { identifyRom } from "../rom.ts";
import { stateSha1 } from "../sha1.ts";
import { checkOrigin, mergeCoverage } from "./coverage.ts";
import { readCoverageFile, writeCoverageFile } from "./coverage-file.ts";
import { writeCoveragePage } from "./html/page.ts";
import { listingAsSource, writeLcov } from "./lcov.ts";
import { CoverageRecorder } from "./recorder.ts";
import { buildCoverageReport } from "./report.ts";

function power(bytes, machine) {
  return new Emulator(identifyRom({ name: "test", bytes }, machine));
}

function record(emulator, seconds) {
  const recorder = new CoverageRecorder(emulator);
  emulator.runFor(seconds, recorder);
  return recorder.coverage;
}

/** Counts down from 3. Line 6 is never reached, so its branch goes neither way. */
const COUNTDOWN = `.org 0x100
main:  ld   a,3
again: add  a,15
       jp   nz,again
stop:  jp   stop
never: jp   c,main
`;

function countdown(symbols = true) {
  const { image, debug } = assemblePet(COUNTDOWN);
  const emulator = power(image, "e0c6s46");
  const info = symbols ? fromDebugData(debug) : undefined;
  const source = () => ({ path: "/countdown.s", text: COUNTDOWN.split("\n") });
  // 5 + 3 x (7 + 5) clocks of 32,768 Hz, and then 10 jumps of 5.
  return buildCoverageReport(emulator, record(emulator, 90 / 32768), new Symbols(info), source);
}

describe.each(PROGRAMS)("coverage on $machine", ({ machine, build }) => {
  const { image, program } = build();
  const symbols = new Symbols(program);
  const seconds = machine === "arm720t" ? 0.002 : 1.5;

  it("counts every instruction and access, and leaves the run as it is", () => {
    const [watched, unwatched] = [power(image, machine), power(image, machine)];
    const coverage = record(watched, seconds);
    unwatched.runFor(seconds);
    const sum = (items) => items.reduce((total, { count }) => total + count, 0);
    expect(sum(coverage.instructions)).toBe(unwatched.machine.processor.instructions);
    expect(sum(coverage.opcodes)).toBe(unwatched.machine.processor.instructions);

    const count = (name) =>
      coverage.instructions.find(({ address }) => address === symbols.find(name).value)?.count;
    expect(count("store")).toBeGreaterThan(100);
    expect(count("port")).toBeUndefined();
    const counter = coverage.accesses.findLast(({ address }) => address <= symbols.find("counter").value);
    // The program clears it first, and so does the BIOS of the Pokémon mini.
    const clearings = machine === "pokemon-mini" ? 2 : 1;
    expect(counter).toMatchObject({ length: 1, reads: count("inner"), writes: count("store") + clearings });

    const report = buildCoverageReport(watched, coverage, symbols);
    expect(stateSha1(watched.machine)).toBe(stateSha1(unwatched.machine));
    expect(structuredClone(report)).toEqual(report);
    const executed = report.heatMaps.reduce((total, { cells }) => total + cells.executed, 0);
    expect(executed).toBe(coverage.instructions.reduce((total, { length }) => total + length, 0));
  });

  it("merges the halves of a run, through their files, into the whole", () => {
    const emulator = power(image, machine);
    const halves = [0, 1].map(() => {
      const report = buildCoverageReport(emulator, record(emulator, seconds / 2), symbols);
      return readCoverageFile({
        name: "half.json",
        bytes: new TextEncoder().encode(writeCoverageFile(report)),
      });
    });
    expect(mergeCoverage(...halves)).toEqual({ ...record(power(image, machine), seconds), runs: 2 });
  });
});

it("writes lines, functions and branches as lcov", () => {
  const records = writeLcov(countdown().sources).split("\n");
  expect(records.filter((line) => /^(DA|BRDA|LF|LH|BRF|BRH):/.test(line))).toEqual([
    ...["BRDA:4,0,0,2", "BRDA:4,0,1,1", "BRDA:6,0,0,-", "BRDA:6,0,1,-", "BRF:4", "BRH:2"],
    ...["DA:2,1", "DA:3,3", "DA:4,3", "DA:5,10", "DA:6,0", "LF:5", "LH:4"],
  ]);
});

it("lists a bare ROM by what ran, and no further than a jump", () => {
  const { text, lines } = listingAsSource(countdown(false).routines, "bare.lst");
  expect(lines.map(({ line, count }) => [text[line - 1].trim().slice(0, 6), count])).toEqual([
    ["000100", 1],
    ["000101", 3],
    ["000102", 3],
    ["000103", 10],
  ]);
});

it("guesses that what a bare ROM jumped over is code, unless it was read", () => {
  const [moveR0, skipOne, loadNext, spin] = [0xe3a00001, 0xea000000, 0xe59f0000, 0xeafffffe];
  const emulator = power(tinyElf({ code: [skipOne, moveR0, loadNext, skipOne, moveR0, spin] }));
  const { routines, heatMaps } = buildCoverageReport(emulator, record(emulator, 1e-5), new Symbols());
  expect(routines[0].instructions.map(({ address, count }) => [address - 0x8000, count > 0])).toEqual([
    [0, true],
    [4, false],
    [8, true],
    [12, true],
    [20, true],
  ]);
  expect(heatMaps[0].cells).toEqual({ executed: 16, read: 4, written: 0 });
});

it("keeps names and source as text in the page and in lcov", () => {
  const hostile = '"><script>alert(1)</script>\nSF:/etc/passwd';
  const { image, debug } = assembleMini(MINI_SOURCE);
  const symbols = debug.symbols.map((symbol) => ({ ...symbol, name: symbol.name + hostile }));
  const emulator = new Emulator(identifyRom({ name: "<script>", bytes: image }));
  const source = () => ({ path: hostile, text: Array(50).fill(hostile) });
  const info = new Symbols(fromDebugData({ ...debug, symbols }));
  const report = buildCoverageReport(emulator, record(emulator, 1), info, source);
  expect(writeCoveragePage(report)).toContain("&lt;script&gt;alert(1)");
  expect(writeCoveragePage(report)).not.toContain("<script");
  expect(writeLcov(report.sources).match(/^SF:/gm)).toHaveLength(1);
});

it("comes to an end when debug data calls all of memory code", () => {
  const emulator = power(tinyElf({ code: [0xeafffffe] }));
  const lines = [{ address: 0, length: 2 ** 32, file: "a.c", line: 1, kind: "code" }];
  const symbols = new Symbols({ symbols: [], lines, marks: [{ address: 0x100, content: "data" }] });
  expect(buildCoverageReport(emulator, record(emulator, 1e-5), symbols).totals.instructions.total).toBe(65);
});

it("opens version 1 of its file, and refuses the coverage of another ROM", () => {
  const bytes = readFileSync(new URL("samples/version-1.json", import.meta.url));
  const stored = readCoverageFile({ name: "version-1.json", bytes });
  expect(stored).toEqual(countdown().coverage);
  expect(() => checkOrigin("a.json", stored, "b.min", { ...stored, romSha1: "0" })).toThrow(
    /another ROM than b.min/,
  );
});
