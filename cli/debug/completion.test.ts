import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { debugAtLoop, PROGRAMS } from "../../roms-test/debugger/programs.ts";
import { nameOf } from "./command.ts";
import { COMMANDS } from "./commands/index.ts";
import { complete } from "./completion.ts";

it("completes commands, symbols, registers, interrupts and files", () => {
  const debug = debugAtLoop(PROGRAMS[0]);
  expect(complete(debug, "bd")).toEqual([["bd", "bdc"], "bd"]);
  expect(complete(debug, "bp @in")).toEqual([["inner", "input"], "in"]);
  expect(complete(debug, "p 1+[cou")).toEqual([["counter"], "cou"]);
  expect(complete(debug, "bp loop..aga")).toEqual([["again"], "aga"]);
  expect(complete(debug, "rs h")[0]).toEqual(["h", "handler", "hl"]);
  expect(complete(debug, "int key-d")[0]).toEqual(["key-down"]);
  expect(complete(debug, "com docs/debugg")[0]).toContain("docs/debugger.md");
});

it("has each command once, and in the manual", () => {
  const names = COMMANDS.map(nameOf);
  const manual = readFileSync(new URL("../../docs/debugger.md", import.meta.url), "utf8");
  expect(new Set(names).size).toBe(names.length);
  expect(names.filter((name) => !new RegExp(`\`${name}[ \`]`).test(manual))).toEqual([]);
});
