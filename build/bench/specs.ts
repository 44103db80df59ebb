import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const COUNTS = [100, 1000];
const DEMOS = ["demo:mini", "demo:pet"];
const KIB_PER_MIB = 1024;
const REPORT_MEMORY =
  "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

/** Each plays a small machine for 10 emulated seconds. */
function writeSpecs(folder: string, count: number): void {
  mkdirSync(folder);
  for (let index = 0; index < count; index++) {
    const steps = ["wait: 4", "press: a", "wait: 5.9", "until: { signals: { halt: 1 }, within: 1 }"];
    const text = `rom: ${DEMOS[index % DEMOS.length]}\nsteps:\n${steps.map((step) => `  - ${step}\n`).join("")}`;
    writeFileSync(join(folder, `${index}.test.yaml`), text);
  }
}

/** The time and peak memory of `pocketcore test`, start-up included. */
export function measureSpecs([node, command]: readonly string[], scratch: string): string {
  return COUNTS.map((count) => {
    const folder = join(scratch, `specs-${count}`);
    writeSpecs(folder, count);
    const started = performance.now();
    const { status, stderr } = spawnSync(node, ["--import", REPORT_MEMORY, command, "test"], {
      cwd: folder,
      encoding: "utf8",
    });
    if (status !== 0) throw new Error(`The specs failed: ${stderr}`);
    const mebibytes = Number(stderr.trim().split("\n").at(-1)) / KIB_PER_MIB;
    return `${count} in ${((performance.now() - started) / 1000).toFixed(1)} s and ${Math.round(mebibytes)} MiB`;
  }).join("   ");
}
