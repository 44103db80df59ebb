import { readFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import * as z from "zod/mini";
import { memoryStorage } from "../../roms-test/support/memory-host.ts";
import { Settings } from "./settings.ts";

const VERSION_1 = readFileSync(new URL("../../roms-test/window/stored/settings-v1.json", import.meta.url));

async function start(file) {
  const files = new Map([["settings.json", Buffer.from(file)]]);
  const problems = [];
  const settings = new Settings();
  const theme = settings.define("theme", z.enum(["system", "light", "dark"]), "system");
  await settings.load(memoryStorage(files), (problem) => problems.push(problem.message));
  return { files, problems, settings, theme };
}

test("a version 1 file is read, and a change keeps the values that nothing has asked for", async () => {
  const { files, theme } = await start(VERSION_1);
  expect(theme.value).toBe("light");
  theme.value = "dark";
  await setImmediate();
  expect(JSON.parse(Buffer.from(files.get("settings.json")))).toEqual({
    version: 1,
    values: { theme: "dark", "pet.notify": true },
  });
});

test("a bad value falls back and leaves the others alone", async () => {
  const { theme, settings, problems } = await start('{"version":1,"values":{"theme":7,"volume":3}}');
  expect([theme.value, settings.define("volume", z.number(), 1).value]).toEqual(["system", 3]);
  expect(problems).toEqual([]);
});

test.each(['{"version":1,"val', '{"version":2,"values":{}}'])(
  "%s is set aside and reported",
  async (text) => {
    const { files, problems, theme } = await start(text);
    expect(theme.value).toBe("system");
    expect(problems).toEqual(["settings.json is damaged, or a newer Pocketcore wrote it."]);
    expect(String([...files].find(([key]) => key.includes(".unread-"))[1])).toBe(text);
  },
);
