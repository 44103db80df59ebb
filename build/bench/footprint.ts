/** What a run costs besides its speed: the time to start, and memory. */
import { spawnSync } from "node:child_process";
import { type Figure, summarise, timeCommand } from "./measure.ts";

const START_UP_REPEATS = 41;
const KIB_PER_MIB = 1024;
const REPORT_MEMORY =
  "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

/** The milliseconds by which a run of one second outlasts `node -e 0`. The two take turns. */
export function measureStartUp(pocketcore: readonly string[], cwd: string): Figure {
  const run = [...pocketcore, "run", "demo:mini", "--seconds", "1"];
  const extra = (): number =>
    1000 * (timeCommand(run, cwd) - timeCommand([process.execPath, "-e", "0"], cwd));
  return summarise(Array.from({ length: START_UP_REPEATS }, extra));
}

/** The peak resident memory of a Node command, in MiB. */
export function peakMemory([node, ...args]: readonly string[], cwd: string): number {
  const { status, stderr } = spawnSync(node, ["--import", REPORT_MEMORY, ...args], {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
  });
  if (status !== 0) throw new Error(`${args.join(" ")} failed: ${stderr}`);
  return Math.round(Number(stderr.trim().split("\n").at(-1)) / KIB_PER_MIB);
}
