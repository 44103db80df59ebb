import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { peakMemory } from "./footprint.ts";

const COUNTS = [100, 1000];
const DEMOS = ["demo:mini", "demo:pet"];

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
export function measureSpecs(pocketcore: readonly string[], scratch: string): string {
  return COUNTS.map((count) => {
    const folder = join(scratch, `specs-${count}`);
    writeSpecs(folder, count);
    const started = performance.now();
    const mebibytes = peakMemory([...pocketcore, "test"], folder);
    return `${count} in ${((performance.now() - started) / 1000).toFixed(1)} s and ${mebibytes} MiB`;
  }).join("   ");
}
