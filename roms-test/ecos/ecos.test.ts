/**
 * eCos, built for the CL-PS7111 board from ARMv3 instructions alone, on the Series 5. Builds differ from
 * compiler to compiler, so the raw ROM images are found by name, as ecos/NAME.bin, and not by hash.
 */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { sha1Of } from "../../engine/sha1.ts";
import { importBundled } from "../support/bundled.ts";
import { outsideFolder, type Skip } from "../support/outside.ts";

interface KernelTest {
  name: string;
  doneBySeconds: number;
  passLines: number;
  lastPass: string;
}

interface Programs {
  kernelTests: KernelTest[];
  lcdScreens: { seconds: number; shows: string; levelsSha1: string }[];
}

const { startSeries5 } = await importBundled<typeof import("./series5.ts")>(
  new URL("series5.ts", import.meta.url),
);

const SLICE_SECONDS = 0.01;

function readPrograms(corpus: string): Programs {
  const { programs } = JSON.parse(readFileSync(join(corpus, "arm7100.json"), "utf8")).compiledFromSource;
  const named = (name: string) => programs.find((program: { name: string }) => program.name === name);
  return {
    kernelTests: named("eCos kernel tests, CL-PS7111 board").tests,
    lcdScreens: named("eCos LCD test, CL-PS7111 board").expect,
  };
}

function boot(name: string, skip: Skip) {
  const path = join(outsideFolder("roms", skip), "ecos", `${name}.bin`);
  if (!existsSync(path)) skip(`there is no ecos/${name}.bin under POCKETCORE_ROMS`);
  return startSeries5(name, readFileSync(path));
}

/** The corpus gives rough times, from a UART that sent at once. At 38,400 bit/s mutex3 takes 2 s longer. */
function timeLimit(doneBySeconds: number): number {
  return doneBySeconds * 1.25 + 0.5;
}

describe("eCos kernel tests", () => {
  const corpus = process.env.POCKETCORE_CORPUS;
  if (!corpus) {
    test("pass", ({ skip }) => skip("POCKETCORE_CORPUS does not name the folder that lists them"));
    return;
  }
  for (const { name, doneBySeconds, passLines, lastPass } of readPrograms(corpus).kernelTests) {
    test(name, ({ skip }) => {
      const { emulator, uart } = boot(name, skip);
      const end = emulator.toTicks(timeLimit(doneBySeconds));
      while (emulator.tick < end && !/^EXIT:.*\r?\n/m.test(uart.text)) emulator.runFor(SLICE_SECONDS);

      const lines = uart.text.trim().split(/[\r\n]+/);
      const passes = lines.filter((line) => line.startsWith("PASS:"));
      expect(lines.filter((line) => line.startsWith("FAIL:"))).toEqual([]);
      expect(lines.at(-1), uart.text).toMatch(/^EXIT:/);
      expect(passes).toHaveLength(passLines);
      expect(passes.at(-1)).toBe(`PASS:<${lastPass}>`);
    });
  }
});

test("the eCos LCD test shows the reference emulator's screens", ({ skip }) => {
  const { lcdScreens } = readPrograms(outsideFolder("corpus", skip));
  const { emulator, uart } = boot("lcd_test", skip);
  for (const { seconds, shows, levelsSha1 } of lcdScreens) {
    emulator.runUntil(emulator.toTicks(seconds));
    expect(sha1Of(emulator.machine.display?.frame.dots ?? new Uint8Array()), shows).toBe(levelsSha1);
  }
  expect(uart.text).toContain("All done!");
});
