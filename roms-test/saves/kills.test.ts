import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bundle } from "../support/bundled.ts";
import { scratchFolder } from "../support/command.ts";

const DEMOS = ["demo:mini", "demo:pet", "demo:pda"];
const KILLS = Number(process.env.POCKETCORE_KILLS ?? 6);
/** A life is mostly spent waiting for the clock, so several run side by side. */
const LANES = KILLS > 30 ? [...DEMOS, ...DEMOS, ...DEMOS] : DEMOS;
const MAX_LOSS_SECONDS = 2;

/** Every life is longer than the loss allowed. Most end within a few milliseconds of the start of a write. */
const FATE = fc.record({
  lifeMs: fc.integer({ min: 2100, max: 3100 }),
  afterWriteMs: fc.option(fc.integer({ min: 0, max: 6 }), { freq: 4 }),
});

/** With no fate, it is killed as soon as it has resumed. */
async function live(program, folder, demo, fate?) {
  const child = spawn(process.execPath, [program, folder, demo], { stdio: ["ignore", "pipe", "inherit"] });
  const kill = () => child.kill("SIGKILL");
  const life = {};
  createInterface(child.stdout).on("line", (line) => {
    const report = JSON.parse(line);
    Object.assign(life, report);
    if (fate === undefined) return kill();
    if (!(life.reached - life.resumed > fate.lifeMs / 1000)) return;
    if (fate.afterWriteMs === null || (report.writing && fate.afterWriteMs === 0)) kill();
    else if (report.writing) setTimeout(kill, fate.afterWriteMs);
  });
  expect(await once(child, "close")).toEqual([null, "SIGKILL"]);
  return life;
}

test(`${KILLS} kills lose nothing but the last 2 s`, { timeout: 120_000 + KILLS * 10_000 }, async () => {
  const program = join(scratchFolder(), "mortal.mjs");
  writeFileSync(program, await bundle(new URL("mortal.ts", import.meta.url)));
  const fates = fc.sample(fc.noBias(FATE), { seed: 5, numRuns: KILLS });
  const losses = [];
  let midWrite = 0;
  await Promise.all(
    LANES.map(async (demo, lane) => {
      const folder = scratchFolder();
      let last = { reached: 0 };
      for (const fate of [...fates.filter((_, index) => index % LANES.length === lane), undefined]) {
        const life = await live(program, folder, demo, fate);
        expect([demo, life.unusable, life.problem]).toEqual([demo, [], undefined]);
        losses.push(last.reached - Math.min(life.resumed, life.stamp));
        if (fate && readdirSync(folder).some((name) => name.endsWith(".tmp"))) midWrite++;
        last = life;
      }
    }),
  );
  const worst = Math.max(...losses);
  if (process.env.POCKETCORE_KILLS) console.log(`${midWrite} kills cut a write; the worst lost ${worst} s`);
  expect(worst).toBeLessThan(MAX_LOSS_SECONDS);
});
