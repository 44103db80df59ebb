import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import manifest from "../../package.json" with { type: "json" };
import { hashFiles } from "../../roms-test/support/outside.ts";
import { bundleForNode } from "../node-bundle.ts";
import { type Contender, type Figure, measureRates } from "./measure.ts";
import { findPeers, type Peer } from "./peers.ts";
import { measureSpecs } from "./specs.ts";
import { measureWindow, WINDOW_OPTIONS } from "./window.ts";
import { WATCHED_WORKLOADS, WORKLOADS, type Workload } from "./workloads.ts";

const POCKETCORE = [process.execPath, resolve(manifest.bin.pocketcore)];
const DEMO_FILES: Readonly<Record<string, string>> = { "demo:mini": "firmware/mini-demo/pearl-dive.min" };
const NAME_WIDTH = 26;
const BENCH_BUNDLES = "out/bench";
/** A watched run is made this many times shorter. */
const WATCHED_SLOWDOWN = 4;

const { values: options } = parseArgs({
  options: {
    roms: { type: "string", default: process.env.POCKETCORE_ROMS },
    peer: { type: "string", multiple: true, default: [] },
    only: { type: "string", default: "" },
    ...WINDOW_OPTIONS,
    repeats: { type: "string", default: "3" },
  },
});
const roms = options.roms === undefined ? new Map<string, string>() : hashFiles(resolve(options.roms));

function findRom({ rom }: Workload): string | undefined {
  if (rom in DEMO_FILES) return resolve(DEMO_FILES[rom]);
  return roms.get(rom) ?? [...roms.values()].find((path) => basename(path) === rom);
}

function format({ median, spread }: Figure): string {
  return `${Number(median.toPrecision(3)).toLocaleString("en-US")} ±${Math.round(100 * spread)}%`;
}

function measure(workload: Workload, peers: ReadonlyMap<string, Peer>, scratch: string): string {
  const rom = findRom(workload);
  if (rom === undefined) return `skipped: no ${workload.rom} under --roms`;
  const run = [...POCKETCORE, "run", rom, ...(workload.options ?? []), "--no-compile", "--seconds"];
  const contenders: Contender[] = [
    { name: "interpreter", amount: workload.seconds, command: (seconds) => [...run, String(seconds)] },
  ];
  for (const [name, amount] of Object.entries(workload.peers)) {
    const peer = peers.get(name);
    if (peer !== undefined) contenders.push({ name, amount, command: (seconds) => peer(rom, seconds) });
  }
  const [ours, ...theirs] = measureRates(contenders, Number(options.repeats), scratch);
  const comparisons = theirs.map(
    (figure, index) =>
      `${contenders[index + 1].name} ${format(figure)} (${(ours.median / figure.median).toFixed(2)}x)`,
  );
  return [`interpreter ${format(ours)}`, ...comparisons].join("   ");
}

/** `entry` is the bundle of watched-run.ts. */
function measureWatching(workload: Workload, entry: string, scratch: string): string {
  const rom = workload.rom.startsWith("demo:") ? workload.rom : findRom(workload);
  if (rom === undefined) return `skipped: no ${workload.rom} under --roms`;
  const contenders = ["never opened", "closed again", "history", "history and coverage"].map(
    (name): Contender => ({
      name,
      amount: name.startsWith("history") ? Math.ceil(workload.seconds / WATCHED_SLOWDOWN) : workload.seconds,
      command: (seconds) => [
        process.execPath,
        entry,
        name,
        rom,
        String(seconds),
        ...(workload.options ?? []),
      ],
    }),
  );
  const figures = measureRates(contenders, Number(options.repeats), scratch);
  return figures.map((figure, index) => `${contenders[index].name} ${format(figure)}`).join("   ");
}

async function benchDebugger(scratch: string): Promise<void> {
  const workloads = WATCHED_WORKLOADS.filter(({ name }) => name.includes(options.only));
  if (workloads.length === 0) return;
  await bundleForNode({ "watched-run": "build/bench/watched-run.ts" }, BENCH_BUNDLES);
  console.log("\nThe debugger: never opened, used and closed again, and recording.");
  for (const workload of workloads) {
    const figures = measureWatching(workload, resolve(BENCH_BUNDLES, "watched-run.js"), scratch);
    console.log(`${workload.name.padEnd(NAME_WIDTH)}${figures}`);
  }
}

async function benchStates(): Promise<void> {
  if (!"states".includes(options.only)) return;
  await bundleForNode({ states: "build/bench/states.ts" }, BENCH_BUNDLES);
  execFileSync(process.execPath, ["--expose-gc", resolve(BENCH_BUNDLES, "states.js")], { stdio: "inherit" });
}

const scratch = mkdtempSync(join(tmpdir(), "pocketcore-bench-"));
try {
  const peers = findPeers(options.peer, scratch);
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
  console.log(`Times real time: median of ${options.repeats}, half the range, and our ratio to each peer.`);
  console.log(`Peers: ${[...peers.keys()].join(", ") || "none found"}\n`);
  for (const workload of WORKLOADS.filter(({ name }) => name.includes(options.only))) {
    console.log(`${workload.name.padEnd(NAME_WIDTH)}${measure(workload, peers, scratch)}`);
  }
  await measureWindow(options, scratch, (name, result) => console.log(`${name.padEnd(NAME_WIDTH)}${result}`));
  await benchDebugger(scratch);
  await benchStates();
  if ("specs".includes(options.only))
    console.log(`\n${"specs".padEnd(NAME_WIDTH)}${measureSpecs(POCKETCORE, scratch)}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
