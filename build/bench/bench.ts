import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import manifest from "../../package.json" with { type: "json" };
import { hashFiles } from "../../roms-test/support/outside.ts";
import { bundleForNode } from "../node-bundle.ts";
import { COREMARK_FILES, measureCoreMark } from "./coremark.ts";
import { DEBUGGER_ENTRIES, measureDebugger } from "./debugger.ts";
import { measureStartUp, peakMemory } from "./footprint.ts";
import { type Contender, type Figure, measureRates, summarise } from "./measure.ts";
import { findPeers, findProgram, type Peer } from "./peers.ts";
import { measureSpecs } from "./specs.ts";
import { measureWindow, WINDOW_OPTIONS } from "./window.ts";
import {
  LINKED_WORKLOADS,
  MEMORY_WORKLOADS,
  STALL_WORKLOADS,
  WATCHED_WORKLOADS,
  WORKLOADS,
  type Workload,
} from "./workloads.ts";

const POCKETCORE = [process.execPath, resolve(manifest.bin.pocketcore)];
const DEMO_FILES: Readonly<Record<string, string>> = { "demo:mini": "firmware/mini-demo/pearl-dive.min" };
const NAME_WIDTH = 26;
const RATIO_DIGITS = 4;
const BENCH_BUNDLES = "out/bench";

const { values: options } = parseArgs({
  options: {
    roms: { type: "string", default: process.env.POCKETCORE_ROMS },
    peer: { type: "string", multiple: true, default: [] },
    only: { type: "string", default: "" },
    ...WINDOW_OPTIONS,
    repeats: { type: "string", default: "3" },
  },
});
const repeats = Number(options.repeats);
const scratch = mkdtempSync(join(tmpdir(), "pocketcore-bench-"));
const roms = options.roms === undefined ? new Map<string, string>() : hashFiles(resolve(options.roms));

function findRom(rom: string): string | undefined {
  if (rom in DEMO_FILES) return resolve(DEMO_FILES[rom]);
  if (rom.startsWith("demo:")) return rom;
  return roms.get(rom) ?? [...roms.values()].find((path) => basename(path) === rom);
}

function format({ median, spread }: Figure, digits: number = 3): string {
  return `${Number(median.toPrecision(digits)).toLocaleString("en-US")} ±${Math.round(100 * spread)}%`;
}

function report(name: string, result: string): void {
  console.log(`${name.padEnd(NAME_WIDTH)}${result}`);
}

/** Reports each of the chosen rows, or that its ROM is absent. */
function forEachRow<Row extends { name: string; rom: string }>(
  rows: readonly Row[],
  measure: (row: Row, path: string) => string,
): void {
  for (const row of rows.filter(({ name }) => name.includes(options.only))) {
    const path = findRom(row.rom);
    report(row.name, path === undefined ? `skipped: no ${row.rom} under --roms` : measure(row, path));
  }
}

/** The first figure is ours. */
function compare(names: readonly string[], [ours, ...others]: readonly Figure[]): string {
  const comparisons = others.map(
    (figure, index) => `${names[index]} ${format(figure)} (${(ours.median / figure.median).toFixed(2)}x)`,
  );
  return [format(ours), ...comparisons].join("   ");
}

function measureSpeed(workload: Workload, rom: string, peers: ReadonlyMap<string, Peer>): string {
  const run = (seconds: number): string[] => [
    ...POCKETCORE,
    "run",
    rom,
    ...(workload.options ?? []),
    "--seconds",
    String(seconds),
  ];
  const others: Contender[] = [
    {
      name: "--no-compile",
      amount: workload.interpretedSeconds,
      command: (seconds) => [...run(seconds), "--no-compile"],
    },
  ];
  for (const [name, amount] of Object.entries(workload.peers)) {
    const peer = peers.get(name);
    if (peer !== undefined) others.push({ name, amount, command: (seconds) => peer(rom, seconds) });
  }
  const ours = { name: "pocketcore", amount: workload.seconds, command: run };
  return compare(
    others.map(({ name }) => name),
    measureRates([ours, ...others], repeats, scratch),
  );
}

function benchCoreMark(): void {
  const qemu = findProgram("qemu-arm");
  const runners = qemu === undefined ? [[...POCKETCORE, "run"]] : [[...POCKETCORE, "run"], [qemu]];
  forEachRow(
    Object.entries(COREMARK_FILES).map(([name, rom]) => ({ name, rom })),
    (_, rom) =>
      compare(
        ["qemu-arm"],
        measureCoreMark(
          runners.map((runner) => [...runner, rom]),
          repeats,
          scratch,
        ),
      ),
  );
}

function benchFootprint(): void {
  if ("start-up".includes(options.only)) {
    report("start-up", `${format(measureStartUp(POCKETCORE, scratch))} ms more than node -e 0`);
  }
  forEachRow(MEMORY_WORKLOADS, ({ options: more = [], seconds }, rom) =>
    [seconds, 10 * seconds]
      .map((length) => {
        const mebibytes = peakMemory(
          [...POCKETCORE, "run", rom, ...more, "--seconds", String(length)],
          scratch,
        );
        return `${mebibytes} MiB in ${length} s`;
      })
      .join("   "),
  );
}

async function benchDebugger(): Promise<void> {
  if (!WATCHED_WORKLOADS.some(({ name }) => name.includes(options.only))) return;
  await bundleForNode(DEBUGGER_ENTRIES, BENCH_BUNDLES);
  forEachRow(WATCHED_WORKLOADS, (workload, rom) => {
    const { closedOverUnopened, watched } = measureDebugger(BENCH_BUNDLES, rom, workload, repeats, scratch);
    const closed = `closed again takes ${format(closedOverUnopened, RATIO_DIGITS)} of the time of never opened`;
    return [closed, ...watched.map(({ name, rate }) => `${name} ${format(rate)}`)].join("   ");
  });
}

async function benchLinks(): Promise<void> {
  if (!LINKED_WORKLOADS.some(({ name }) => name.includes(options.only))) return;
  await bundleForNode({ "linked-run": "build/bench/linked-run.ts" }, BENCH_BUNDLES);
  forEachRow(LINKED_WORKLOADS, ({ name, seconds: amount }, rom) => {
    const command = (seconds: number): string[] => [
      process.execPath,
      resolve(BENCH_BUNDLES, "linked-run.js"),
      rom,
      String(seconds),
    ];
    return format(measureRates([{ name, amount, command }], repeats, scratch)[0]);
  });
}

async function benchStalls(): Promise<void> {
  if (!STALL_WORKLOADS.some(({ name }) => name.includes(options.only))) return;
  await bundleForNode({ stall: "build/bench/stall.ts" }, BENCH_BUNDLES);
  forEachRow(STALL_WORKLOADS, ({ options: more = [] }, rom) => {
    const args = [resolve(BENCH_BUNDLES, "stall.js"), rom, ...more];
    const longest = (): number => Number(execFileSync(process.execPath, args, { encoding: "utf8" }));
    return `${format(summarise(Array.from({ length: repeats }, longest)))} ms`;
  });
}

async function benchStates(): Promise<void> {
  if (!"states".includes(options.only)) return;
  await bundleForNode({ states: "build/bench/states.ts" }, BENCH_BUNDLES);
  execFileSync(process.execPath, ["--expose-gc", resolve(BENCH_BUNDLES, "states.js")], { stdio: "inherit" });
}

try {
  const peers = findPeers(options.peer, scratch);
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
  console.log(
    `Times real time, or iterations a second: the median of ${repeats}, its spread, and our ratios.`,
  );
  console.log(`Peers: ${[...peers.keys()].join(", ") || "none found"}\n`);
  forEachRow(WORKLOADS, (workload, rom) => measureSpeed(workload, rom, peers));
  benchCoreMark();
  benchFootprint();
  await measureWindow(options, scratch, report);
  await benchDebugger();
  await benchStalls();
  await benchLinks();
  await benchStates();
  if ("specs".includes(options.only)) report("specs", measureSpecs(POCKETCORE, scratch));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
