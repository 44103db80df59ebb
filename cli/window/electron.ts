import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { printError } from "../terminal.ts";
import { packageFolder, runWindowProgram } from "./desktop.ts";

const RELEASES = "https://github.com/electron/electron/releases/download/";
/** Set by an installed app's launcher. That executable holds the app, so it needs no folder. */
const INSTALLED_APP = process.env.POCKETCORE_APP;
const PROBE_TIMEOUT_MS = 3000;
const DOWNLOAD_TIMEOUT_MS = 600_000;

export type ElectronSearch = { readonly executable: string } | { readonly missing: string };

function findElectronPackage(root: string): string | undefined {
  try {
    return dirname(createRequire(join(root, "package.json")).resolve("electron/package.json"));
  } catch {
    return undefined;
  }
}

/** The binary, if the npm package has downloaded it. Importing the package would start that download. */
function downloadedBinary(electronPackage: string): string | undefined {
  const pointer = join(electronPackage, "path.txt");
  if (!existsSync(pointer)) return undefined;
  const executable = join(electronPackage, "dist", readFileSync(pointer, "utf8"));
  return existsSync(executable) ? executable : undefined;
}

/** An Electron that can be run without a download. */
export function findElectron(root: string): string | undefined {
  const chosen = process.env.POCKETCORE_ELECTRON;
  if (chosen) return existsSync(chosen) ? chosen : undefined;
  const electronPackage = findElectronPackage(root);
  return electronPackage && downloadedBinary(electronPackage);
}

/** Offline, Electron's installer can wait for minutes. This finds out in seconds. */
async function canReachDownloads(): Promise<boolean> {
  const { ELECTRON_GET_USE_PROXY, ELECTRON_MIRROR, npm_config_electron_mirror } = process.env;
  // Only the installer knows the way through a proxy.
  if (ELECTRON_GET_USE_PROXY) return true;
  const signal = AbortSignal.timeout(PROBE_TIMEOUT_MS);
  const address = npm_config_electron_mirror || ELECTRON_MIRROR || RELEASES;
  return fetch(address, { method: "HEAD", redirect: "manual", signal }).then(
    () => true,
    () => false,
  );
}

function download(electronPackage: string): Promise<unknown> {
  const installer = spawn(process.execPath, [join(electronPackage, "install.js")], {
    stdio: "ignore",
    timeout: DOWNLOAD_TIMEOUT_MS,
  });
  const notice = setTimeout(
    () => printError("Downloading Electron, which is needed only once..."),
    PROBE_TIMEOUT_MS,
  );
  return new Promise((resolve) => installer.on("exit", resolve).on("error", resolve)).finally(() =>
    clearTimeout(notice),
  );
}

export async function obtainElectron(): Promise<ElectronSearch> {
  const present = INSTALLED_APP || findElectron(packageFolder());
  if (present !== undefined) return { executable: present };
  if (process.env.POCKETCORE_ELECTRON) return { missing: "POCKETCORE_ELECTRON names no file" };
  const electronPackage = findElectronPackage(packageFolder());
  if (electronPackage === undefined) return { missing: "Electron is not installed" };
  if (await canReachDownloads()) await download(electronPackage);
  const executable = downloadedBinary(electronPackage);
  return executable === undefined ? { missing: "Electron could not be downloaded" } : { executable };
}

export function runElectron(executable: string, args: readonly string[]): Promise<boolean> {
  return runWindowProgram(executable, INSTALLED_APP ? args : [packageFolder(), ...args]);
}
