import { join } from "node:path";
import { expect, test } from "vitest";
import { pocketcore, scratchFolder } from "./support/command.ts";

test("every spec under roms-test passes, or is skipped for want of a public ROM", {
  timeout: 600_000,
}, () => {
  const folders = [process.env.POCKETCORE_ROMS, process.env.POCKETCORE_CORPUS].flatMap((folder) =>
    folder ? ["--rom-dir", folder] : [],
  );
  const { status, stdout, stderr } = pocketcore([
    "test",
    "roms-test",
    "--output",
    join(scratchFolder(), "results"),
    ...folders,
  ]);
  const notPassed = stdout.split("\n").filter((line) => !line.startsWith("pass"));
  console.log(notPassed.join("\n"));
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});
