import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { notesFormat } from "../../renderer/debugger/notes.ts";

test("the window's notes of version 1 open whole, and those of a later version are refused", () => {
  const stored = JSON.parse(readFileSync(new URL("notes-version-1.json", import.meta.url), "utf8"));
  const { shape } = notesFormat("demo-mini");
  expect(shape.parse(stored)).toEqual(stored);
  expect(shape.safeParse({ ...stored, version: 2 }).success).toBe(false);
});
