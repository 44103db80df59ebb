import { expect, test } from "vitest";
import { InputError } from "../cores/kit/input-error.ts";
import { BatteryStore } from "./battery-store.ts";

const KEY = "mini.v1.battery";

function setUp(saved?) {
  const files = new Map(saved === undefined ? [] : [[KEY, saved]]);
  const problems = [];
  const disk = { broken: false };
  const unlessBroken = (operation) => async (key, bytes) => {
    if (disk.broken) throw new InputError("The disk is broken.");
    return operation(key, bytes);
  };
  const host = {
    load: unlessBroken((key) => files.get(key)),
    store: unlessBroken((key, bytes) => files.set(key, bytes)),
  };
  return {
    files,
    problems,
    disk,
    store: new BatteryStore(host, "mini", ({ message }) => problems.push(message)),
  };
}

test("a save of the wrong size is set aside before it can be overwritten", async () => {
  const { files, problems, store } = setUp(Uint8Array.of(7));
  expect(await store.load(2)).toBeUndefined();
  store.keep(Uint8Array.of(1, 2));
  await store.flush();
  expect([...files.values()]).toEqual([Uint8Array.of(1, 2), Uint8Array.of(7)]);
  expect(problems).toEqual(["The battery save is damaged: it has 1 byte, not 2 bytes."]);
});

test("a save that could not be read is never overwritten", async () => {
  const { files, problems, disk, store } = setUp(Uint8Array.of(7, 7));
  disk.broken = true;
  expect(await store.load(2)).toBeUndefined();
  disk.broken = false;
  store.keep(Uint8Array.of(1, 2));
  await store.flush();
  expect([files.get(KEY), problems]).toEqual([Uint8Array.of(7, 7), ["The disk is broken."]]);
});

test("failed writes are reported once, and the latest is tried again", async () => {
  const { files, problems, disk, store } = setUp();
  disk.broken = true;
  for (const value of [1, 2]) {
    store.keep(Uint8Array.of(value));
    await store.flush();
  }
  disk.broken = false;
  await store.flush();
  expect([files.get(KEY), problems]).toEqual([Uint8Array.of(2), ["The disk is broken."]]);
});
