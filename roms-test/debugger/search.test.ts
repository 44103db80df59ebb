import { expect, test } from "vitest";
import { Debugger } from "../../engine/debugger/debugger.ts";
import { findProgramInfo } from "../../engine/debugger/program-info.ts";
import { RamSearch } from "../../engine/debugger/ram-search.ts";
import { Emulator } from "../../engine/emulator.ts";
import { demoFile, identifyRom } from "../../engine/rom.ts";
import { Measures } from "../../renderer/debugger/worker/measures.ts";
import { Search } from "../../renderer/debugger/worker/search.ts";
import { debugAtLoop, PROGRAMS } from "./programs.ts";

test("a search takes in all 64 MiB of the ARM board", () => {
  const { target } = debugAtLoop(PROGRAMS.find(({ machine }) => machine === "arm720t"));
  expect(new RamSearch(target, 1).count).toBe(64 * 2 ** 20);
});

test("behind an MMU, a variable that is found has its name and can be frozen", () => {
  const file = demoFile("demo:pda");
  const emulator = new Emulator(identifyRom(file));
  emulator.runFor(0.5);
  // The demo counts down until a held key repeats.
  emulator.apply({ kind: "key", key: "a", down: true });
  emulator.runFor(0.1);
  const debug = new Debugger(emulator, { program: findProgramInfo(file) });
  const search = new Search(debug, new Measures(debug));
  search.begin(4);
  debug.runTo({ kind: "continue" }, 0.1);
  search.narrow("less", "");
  const found = search.results().candidates.find(({ symbol }) => symbol === "repeat+0xC");
  expect(found.address).not.toBe(debug.evaluate(found.symbol));
  search.freeze(found);
  debug.runTo({ kind: "continue" }, 0.1);
  expect(debug.breakpoints.list[0].hits).toBeGreaterThan(0);
  expect(debug.evaluate(`u32[${found.symbol}]`)).toBe(found.now);
});
