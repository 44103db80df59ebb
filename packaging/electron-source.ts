/** Which Electron is packaged: the pinned release, or one that the environment names. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { PINNED_ELECTRON, SCRATCH } from "./product.ts";

export interface ElectronSource {
  readonly version: string;
  /** Holds the release's zip. Without it, the zip is downloaded. */
  readonly zipFolder?: string;
}

function zipName(version: string): string {
  return `electron-v${version}-${process.platform}-${process.arch}.zip`;
}

/** Forge takes Electron only as a zip with its release's name. */
function zipUnpacked(executable: string): ElectronSource {
  const versionFile = join(dirname(executable), "version");
  if (process.platform !== "linux" || !existsSync(executable) || !existsSync(versionFile)) {
    throw new Error(
      "POCKETCORE_ELECTRON must name the executable of an unpacked Electron release for Linux.",
    );
  }
  const version = readFileSync(versionFile, "utf8").trim().replace(/^v/, "");
  mkdirSync(SCRATCH, { recursive: true });
  const zip = join(SCRATCH, zipName(version));
  execFileSync("zip", ["-0qry", zip, ".", "--exclude", "resources/?*"], { cwd: dirname(executable) });
  return { version, zipFolder: SCRATCH };
}

export function findElectronSource(): ElectronSource {
  const { POCKETCORE_ELECTRON_ZIP_DIR: zipFolder, POCKETCORE_ELECTRON: executable } = process.env;
  if (zipFolder) {
    const zip = zipName(PINNED_ELECTRON);
    if (!existsSync(join(zipFolder, zip))) throw new Error(`POCKETCORE_ELECTRON_ZIP_DIR holds no ${zip}.`);
    return { version: PINNED_ELECTRON, zipFolder: resolve(zipFolder) };
  }
  return executable ? zipUnpacked(executable) : { version: PINNED_ELECTRON };
}
