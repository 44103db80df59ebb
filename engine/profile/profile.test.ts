import { describe, expect, it } from "vitest";
import { debugAtLoop, PROGRAMS } from "../../roms-test/debugger/programs.ts";
import { assemblePet } from "../../roms-test/support/assemble.ts";
import { fromDebugData } from "../debugger/program-info.ts";
import { Symbols } from "../debugger/symbols.ts";
import { Emulator } from "../emulator.ts";
import { demoFile, identifyRom } from "../rom.ts";
import { drawFlameGraph } from "./flame-graph.ts";
import { writeProfilePage } from "./page.ts";
import { ProfileRecorder } from "./recorder.ts";
import { writeSpeedscope } from "./speedscope.ts";
import { writeProfileText } from "./text.ts";

function profileOf(emulator, symbols, seconds) {
  const recorder = new ProfileRecorder(emulator, symbols);
  emulator.runFor(seconds, recorder);
  return recorder.profile;
}

/** LD, ADD, CALL, RET, JP and HALT take 5, 7, 7, 7, 5 and 5 clocks, and a call pushes three nibbles. */
const RECURSIVE = `.global main
.global down
.global leaf
.org 0x100
main: ld   a,15
      ld   sph,a
      ld   spl,a
      ld   a,3
      call down
      call leaf
      halt
down: add  a,15
      jp   z,last
      call down
last: call leaf
      ret
leaf: ret
`;

function recursive(rename = (name) => name) {
  const { image, debug } = assemblePet(RECURSIVE);
  const symbols = debug.symbols.map((symbol) => ({ ...symbol, name: rename(symbol.name) }));
  const emulator = new Emulator(identifyRom({ name: "test", bytes: image }, "e0c6s46"));
  return profileOf(emulator, new Symbols(fromDebugData({ ...debug, symbols })), 1);
}

it("charges cycles as the data sheet does, and recursion only once", () => {
  const profile = recursive();
  const [main, down, leaf] = [4 * 5 + 2 * 7 + 5, 3 * (7 + 5 + 7 + 7) + 2 * 7, 4 * 7];
  expect(profile.functions.filter(({ total }) => total > 0)).toMatchObject([
    { name: "main", self: main, total: main + down + leaf },
    { name: "down", self: down, total: down + 3 * 7, calls: 3 },
    { name: "leaf", self: leaf, total: leaf, calls: 4 },
  ]);
  expect(profile.haltedSeconds).toBeCloseTo(1 - (main + down + leaf) / 32768, 6);
  expect(profile.deepestStack).toEqual({
    cells: 12,
    calls: 4,
    path: ["main", "down", "down", "down", "leaf"],
  });
  expect(profile.instructions[0]).toMatchObject({ place: "leaf", count: 4, cycles: leaf });
  expect(profile.regions).toMatchObject([
    { region: { name: "ROM" }, fetches: 7 + 14 + 4 },
    { region: { name: "RAM" }, reads: 7 * 3, writes: 7 * 3 },
  ]);
  expect(structuredClone(profile)).toEqual(profile);
});

it("gives speedscope each path with its cycles", () => {
  const { shared, profiles } = JSON.parse(writeSpeedscope(recursive()));
  const [{ samples, weights, endValue }] = profiles;
  const named = samples.map((stack) => stack.map((frame) => shared.frames[frame].name).join(" "));
  expect(weights[named.indexOf("main down down leaf")]).toBe(7);
  expect(weights.reduce((sum, weight) => sum + weight)).toBe(endValue);
});

it("keeps names as text", () => {
  const profile = recursive((name) => `<script>${name}\x1b[2J`);
  expect(drawFlameGraph(profile).source).toContain("&lt;script&gt;down");
  expect(writeProfilePage(profile)).not.toContain("<script");
  expect(writeProfileText(profile)).not.toContain("\x1b");
});

describe.each(PROGRAMS)("the profile on $machine", (program) => {
  it("finds the routines of a bare ROM by their calls", () => {
    const session = debugAtLoop(program);
    const entry = (name) => session.target.symbols.find(name).value;
    session.close();
    const profile = profileOf(session.emulator, new Symbols(), program.machine === "arm720t" ? 0.001 : 0.2);
    const [top, outer, inner] = profile.functions;
    expect([outer.address, inner.address]).toEqual([entry("outer"), entry("inner")]);
    expect(Math.abs(inner.calls - 2 * outer.calls)).toBeLessThanOrEqual(2);
    expect([top.total, outer.total]).toEqual([profile.cycles, outer.self + inner.self]);
    expect(profile.deepestStack).toMatchObject({ calls: 2, cells: program.machine === "arm720t" ? 4 : 6 });
  });
});

it("accounts for all of a run with interrupts, which are roots of their own", () => {
  const emulator = new Emulator(identifyRom(demoFile("demo:mini")));
  const { cycles, haltedSeconds, paths, functions } = profileOf(emulator, new Symbols(), 2);
  expect(Math.abs(cycles + haltedSeconds * 1e6 - emulator.machine.cycles)).toBeLessThan(2);
  const interrupts = paths.filter((path) => functions[path.function].name.startsWith("(interrupt"));
  expect(interrupts.length).toBeGreaterThan(0);
  expect(interrupts.every(({ parent }) => parent === -1)).toBe(true);
});
