import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../roms-test/support/command.ts";
import { Store } from "./store.ts";

test("writes land in order, keep the copy before them and leave no temporary file", async () => {
  const folder = join(scratchFolder(), "saves");
  const store = new Store(folder);
  expect(await store.load("save")).toBeUndefined();
  store.store("save", new Uint8Array(1_000_000));
  store.store("save", Uint8Array.of(2));
  expect([...(await store.load("save"))]).toEqual([2]);
  expect((await store.load("save.previous")).length).toBe(1_000_000);
  expect(readdirSync(folder)).toEqual(["save", "save.previous"]);
  await store.remove("save");
  expect(readdirSync(folder)).toEqual([]);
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

test("what another process wrote meanwhile is set aside and reported, not overwritten", async () => {
  const folder = scratchFolder();
  const [ours, theirs] = [new Store(folder), new Store(folder)];
  await ours.store("save", Uint8Array.of(1));
  await theirs.store("save", Uint8Array.of(2, 2));
  await expect(ours.store("save", Uint8Array.of(3))).rejects.toThrow("Another program has changed the save");
  await ours.store("save", Uint8Array.of(3));
  await ours.store("save", Uint8Array.of(4));
  const aside = readdirSync(folder).find((name) => name.startsWith("save.other-"));
  expect([...readFileSync(join(folder, aside)), ...(await ours.load("save"))]).toEqual([2, 2, 4]);
});

test("the half-written file of a dead process is removed, and that of a live one is not", async () => {
  const folder = scratchFolder();
  for (const pid of [spawnSync(process.execPath, ["--version"]).pid, process.ppid])
    writeFileSync(join(folder, `other.${pid}.tmp`), "");
  await new Store(folder).store("save", Uint8Array.of(1));
  expect(readdirSync(folder)).toEqual([`other.${process.ppid}.tmp`, "save"]);
});
