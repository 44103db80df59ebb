/** `npm run make [-- FORMAT...]`: this platform's packages. One that fails does not stop the others. */
import { rmSync } from "node:fs";
import { join, relative } from "node:path";
import { api, utils } from "@electron-forge/core";
import { build } from "electron-builder";
import forgeConfig from "../forge.config.ts";
import { builderConfig } from "./builder.config.ts";
import { findElectronSource } from "./electron-source.ts";
import { explainFailure } from "./failure.ts";
import { OUT, PINNED_ELECTRON, PRODUCT_NAME, ROOT, SCRATCH } from "./product.ts";

const FORMATS: Partial<Record<NodeJS.Platform, readonly string[]>> = {
  linux: ["zip", "deb", "appimage"],
  win32: ["zip", "nsis"],
  darwin: ["zip", "dmg"],
};
const FORGE_FORMATS = ["zip", "deb"];
const NOT_MADE = 1;
const BAD_USAGE = 2;

interface PackagedApp {
  readonly folder: string;
  readonly electronVersion: string;
}

async function packageApp(): Promise<PackagedApp> {
  const electron = findElectronSource();
  console.log(`Packaging with Electron ${electron.version}...`);
  if (electron.version !== PINNED_ELECTRON) {
    console.log(`That is not the pinned ${PINNED_ELECTRON}: try these packages, but do not release them.`);
  }
  utils.registerForgeConfigForDirectory(ROOT, forgeConfig(electron));
  const [{ packagedPath }] = await api.package({ dir: ROOT });
  return { folder: packagedPath, electronVersion: electron.version };
}

async function makeWithForge(format: string): Promise<string[]> {
  const results = await api.make({ dir: ROOT, fromPackage: true, overrideTargets: [format] });
  return results.flatMap(({ artifacts }) => artifacts);
}

function makeWithBuilder(format: string, { folder, electronVersion }: PackagedApp): Promise<string[]> {
  const { platform } = process;
  return build({
    projectDir: ROOT,
    prepackaged: platform === "darwin" ? join(folder, `${PRODUCT_NAME}.app`) : folder,
    [platform === "darwin" ? "mac" : platform === "win32" ? "win" : "linux"]: [format],
    config: builderConfig(electronVersion),
    publish: "never",
  });
}

async function makeAll(formats: readonly string[], app: PackagedApp): Promise<void> {
  const summary: string[] = [];
  for (const format of formats) {
    console.log(`Making the ${format}...`);
    const byForge = FORGE_FORMATS.includes(format);
    try {
      const files = await (byForge ? makeWithForge(format) : makeWithBuilder(format, app));
      summary.push(`${format}: ${files.map((file) => relative(ROOT, file)).join(", ")}`);
    } catch (error) {
      summary.push(`${format}: NOT MADE: ${explainFailure(error, byForge ? undefined : "its tools")}`);
      process.exitCode = NOT_MADE;
    }
  }
  console.log(`\n${summary.join("\n")}`);
}

const available = FORMATS[process.platform] ?? [];
const asked = process.argv.slice(2).map((format) => format.toLowerCase());
const unknown = asked.find((format) => !available.includes(format));
if (unknown !== undefined) {
  console.error(`pocketcore: cannot make "${unknown}" here. This platform makes: ${available.join(", ")}.`);
  process.exit(BAD_USAGE);
}

// A package left from an earlier run must not pass for one of this run.
for (const folder of [SCRATCH, join(OUT, "make")]) rmSync(folder, { recursive: true, force: true });
try {
  await makeAll(asked.length > 0 ? asked : available, await packageApp());
} catch (error) {
  console.error(`pocketcore: nothing was made: ${explainFailure(error, "Electron")}`);
  console.error("docs/installing.md says what packaging needs, and how to do it offline.");
  process.exitCode = NOT_MADE;
} finally {
  rmSync(SCRATCH, { recursive: true, force: true });
}
