import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { hasDisplay } from "../../cli/window/desktop.ts";
import { findElectron } from "../../cli/window/electron.ts";
import { assembleMini } from "../../roms-test/support/assemble.ts";
import { summarise } from "./measure.ts";
import { BenchedApp } from "./window/app.ts";
import {
  FIRST_PAINT,
  FIRST_PICTURE,
  measureClock,
  measureMemory,
  measureSoundDelay,
  measureStillness,
  timeStart,
  verdict,
} from "./window/measures.ts";

export const WINDOW_OPTIONS = {
  "window-rom": { type: "string", default: "demo:mini" },
  "clock-seconds": { type: "string", default: "60" },
  "still-seconds": { type: "string", default: "10" },
  "memory-minutes": { type: "string", default: "30" },
} as const;

type Options = Readonly<Record<keyof typeof WINDOW_OPTIONS | "only" | "repeats", string>>;

/** A cartridge that is blank and silent until A is held. */
const PROBE = new URL("../../roms-test/window/probe.s", import.meta.url);

/** The window's section of the benchmark, in Electron. `--only window` runs it alone. */
export async function measureWindow(
  options: Options,
  scratch: string,
  print: (name: string, result: string) => void,
): Promise<void> {
  const electron = findElectron(process.cwd());
  const rom = options["window-rom"];
  const probe = join(scratch, "probe.min");
  writeFileSync(probe, assembleMini(PROBE).image);

  async function inApp<Result>(args: string[], use: (app: BenchedApp) => Promise<Result>): Promise<Result> {
    const app = new BenchedApp(electron as string, scratch, args);
    return use(app).finally(() => app.close());
  }

  async function measureStart(args: string[], entry: string): Promise<string> {
    const times: number[] = [];
    while (times.length < Number(options.repeats))
      times.push(await inApp(args, (app) => timeStart(app, entry)));
    const { median } = summarise(times);
    return `${median.toFixed(2)} s from launch, worst ${Math.max(...times).toFixed(2)} ${verdict(median < 1.5, "1.5 s")}`;
  }

  const clockSeconds = Number(options["clock-seconds"]);
  const parts: Readonly<Record<string, () => Promise<string>>> = {
    "window start, library": () => measureStart([], FIRST_PAINT),
    "window start, game": () => measureStart([rom], FIRST_PICTURE),
    "window clock, visible": () => inApp([rom], (app) => measureClock(app, clockSeconds, false)),
    "window clock, hidden": () => inApp([rom], (app) => measureClock(app, clockSeconds, true)),
    "window still": () => inApp([probe], (app) => measureStillness(app, Number(options["still-seconds"]))),
    "window sound": () => inApp([probe], measureSoundDelay),
    "window memory": () =>
      inApp([rom], (app) => measureMemory(app, Number(options["memory-minutes"]), (line) => print("", line))),
  };
  for (const [name, measure] of Object.entries(parts)) {
    if (!name.includes(options.only)) continue;
    if (name.endsWith("memory") && !options.only.includes("memory"))
      print(name, 'skipped: it is long, so ask for it with --only "window memory"');
    else if (electron === undefined)
      print(name, "skipped: no Electron binary (POCKETCORE_ELECTRON names one)");
    else if (!hasDisplay()) print(name, "skipped: no display (xvfb-run gives one)");
    else print(name, await measure());
  }
}
