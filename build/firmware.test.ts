import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sha1Of } from "../engine/sha1.ts";
import { FIRMWARE, inProject } from "./firmware.ts";

test("no image is built twice", () => {
  expect(new Set(FIRMWARE.map(({ image }) => image)).size).toBe(FIRMWARE.length);
});

for (const { image, build, missingTool } of FIRMWARE) {
  test(`${image} matches its source`, ({ skip }) => {
    const missing = missingTool?.();
    if (missing !== undefined && !process.env.POCKETCORE_REQUIRE_COMPILER) skip(missing);
    expect(sha1Of(readFileSync(inProject(image))), "run `npm run firmware`").toBe(sha1Of(build()));
  });
}
