import { mkdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { scratchFolder } from "../roms-test/support/command.ts";
import { sourceFinder } from "./debug-sources.ts";

function tree() {
  const root = realpathSync(scratchFolder());
  const at = (name) => join(root, name);
  for (const name of [
    "game/src/main.c",
    "game/top.s",
    "game/notes.txt",
    "game/.keys/key.c",
    "other/private.c",
  ]) {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), `text of ${name}\n`);
  }
  symlinkSync(at("other/private.c"), at("game/link.c"));
  symlinkSync(at("game/notes.txt"), at("game/notes.c"));
  return at;
}

it("reads the sources under the ROM's folder, and nothing else", () => {
  const at = tree();
  const find = sourceFinder(at("game/game.elf"));
  for (const name of ["src/main.c", at("game/src/main.c")])
    expect(find(name)).toEqual({ path: at("game/src/main.c"), text: ["text of game/src/main.c"] });
  for (const name of ["../other/private.c", at("other/private.c"), "link.c"])
    expect(find(name)).toEqual({ path: at("other/private.c") });
  expect(find(".keys/key.c").text).toBeUndefined();
  for (const name of ["notes.txt", "notes.c", "missing.c", "src", "", "a\0.c"])
    expect(find(name)).toBeUndefined();
});

it("finds a tree that has moved, under a folder that the user gave", () => {
  const at = tree();
  const find = sourceFinder(undefined, [at("game")]);
  expect(find("C:/build/game/src/main.c").text).toEqual(["text of game/src/main.c"]);
  expect(find("../other/private.c").text).toBeUndefined();
  expect(() => sourceFinder(undefined, [at("game/top.s")])).toThrow(/is not a folder/);
});

it("does not take the whole home folder for a ROM's project", () => {
  const at = tree();
  vi.stubEnv("HOME", at("game"));
  vi.stubEnv("USERPROFILE", at("game"));
  onTestFinished(() => vi.unstubAllEnvs());
  const find = sourceFinder(at("game/game.elf"));
  expect(find("top.s").text).toBeDefined();
  expect(find("src/main.c").text).toBeUndefined();
});
