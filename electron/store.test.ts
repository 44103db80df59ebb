import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../roms-test/support/command.ts";
import { Store } from "./store.ts";

test("writes land in order and leave no temporary file", async () => {
  const folder = join(scratchFolder(), "saves");
  const store = new Store(folder);
  expect(await store.load("save")).toBeUndefined();
  store.store("save", new Uint8Array(1_000_000));
  store.store("save", Uint8Array.of(2));
  expect([...(await store.load("save"))]).toEqual([2]);
  expect(readdirSync(folder)).toEqual(["save"]);
});

test("a write that fails is explained, keeps the old save and does not block the next", async () => {
  const folder = scratchFolder();
  const store = new Store(folder);
  await store.store("save", Uint8Array.of(1));
  mkdirSync(join(folder, `save.${process.pid}.tmp`));
  await expect(store.store("save", Uint8Array.of(2))).rejects.toThrow(/^Cannot write the save /);
  await store.store("other", Uint8Array.of(3));
  expect([...(await store.load("save")), ...(await store.load("other"))]).toEqual([1, 3]);
});
