import { existsSync, readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { sha1Of } from "../engine/sha1.ts";
import { FIRMWARE, inProject } from "./firmware.ts";
import { KEPT_FOLDER, keptPath } from "./kept-firmware.ts";

test("no image is built twice", () => {
  expect(new Set(FIRMWARE.map(({ image }) => image)).size).toBe(FIRMWARE.length);
});

test("each image is kept for the save states that will name it", () => {
  const unkept = FIRMWARE.filter(({ image }) => !existsSync(keptPath(image, readFileSync(inProject(image)))));
  expect(
    unkept.map(({ image }) => image),
    "run `npm run firmware`",
  ).toEqual([]);
});

test("each kept build has the hash in its name", () => {
  for (const name of readdirSync(KEPT_FOLDER))
    expect(name).toContain(`.${sha1Of(gunzipSync(readFileSync(KEPT_FOLDER + name)))}.gz`);
});

for (const { image, build, missingTool } of FIRMWARE) {
  test(`${image} matches its source`, ({ skip }) => {
    const missing = missingTool?.();
    if (missing !== undefined && !process.env.POCKETCORE_REQUIRE_COMPILER) skip(missing);
    expect(sha1Of(readFileSync(inProject(image))), "run `npm run firmware`").toBe(sha1Of(build()));
  });
}
