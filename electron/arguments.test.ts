import { expect, test } from "vitest";
import { readArguments } from "./arguments.ts";

test.each([
  ["electron --no-sandbox --inspect=0 . game.min", false, ["game.min"], undefined],
  ["electron .", false, [], undefined],
  ["pocketcore --machine=series5 raw.bin", true, ["raw.bin"], "series5"],
])("%s", (line, packaged, roms, machine) => {
  expect(readArguments(line.split(" "), packaged)).toEqual({ roms, machine });
});
