import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bundleForNode } from "../../build/node-bundle.ts";
import { scratchFolder } from "../support/command.ts";

const DEMOS = ["demo:mini", "demo:pet", "demo:pda"];
const KILLS = Number(process.env.POCKETCORE_KILLS ?? 3);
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
  const life = { written: 0, longestGap: 0 };
  createInterface(child.stdout).on("line", (line) => {
    const report = JSON.parse(line);
    if (report.writing)
      life.longestGap = Math.max(life.longestGap, report.writing - (life.writing ?? life.resumed));
    Object.assign(life, report);
    if (fate === undefined) return kill();
    if (!(life.reached - life.resumed > fate.lifeMs / 1000)) return;
    if (fate.afterWriteMs === null || (report.writing && fate.afterWriteMs === 0)) kill();
    else if (report.writing) setTimeout(kill, fate.afterWriteMs);
  });
  expect(await once(child, "close")).toEqual([null, "SIGKILL"]);
  return life;
}

test(`${KILLS} kills leave files that load, written under 2 s apart`, {
  timeout: 120_000 + KILLS * 10_000,
}, async () => {
  const built = join(scratchFolder(), "built");
  await bundleForNode({ mortal: fileURLToPath(new URL("mortal.ts", import.meta.url)) }, built);
  writeFileSync(join(built, "package.json"), '{ "type": "module" }');
  const program = join(built, "mortal.js");
  const fates = fc.sample(fc.noBias(FATE), { seed: 5, numRuns: KILLS });
  const losses = [];
  let midWrite = 0;
  await Promise.all(
    LANES.map(async (demo, lane) => {
      const folder = scratchFolder();
      let last = { reached: 0, written: 0 };
      for (const fate of [...fates.filter((_, index) => index % LANES.length === lane), undefined]) {
        const life = await live(program, folder, demo, fate);
        expect([demo, life.unusable, life.problem]).toEqual([demo, [], undefined]);
        const kept = Math.min(life.resumed, life.stamp);
        expect(kept).toBeGreaterThanOrEqual(last.written);
        expect(life.longestGap).toBeLessThan(MAX_LOSS_SECONDS);
        losses.push(last.reached - kept);
        if (fate && readdirSync(folder).some((name) => name.endsWith(".tmp"))) midWrite++;
        last = life;
      }
    }),
  );
  // The whole loss includes the disk's delay, which a busy computer can stretch. Only a run on request is held to it.
  if (process.env.POCKETCORE_KILLS === undefined) return;
  const worst = Math.max(...losses);
  console.log(`${midWrite} kills cut a write; the worst lost ${worst} s`);
  expect(worst).toBeLessThan(MAX_LOSS_SECONDS);
});
