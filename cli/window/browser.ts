import { accessSync, constants, existsSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { runWindowProgram, userDataFolder } from "./desktop.ts";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome-stable", "google-chrome", "microsoft-edge"];
const MAC_APPS = ["Google Chrome", "Chromium", "Microsoft Edge"];
const WINDOWS_PROGRAMS = [
  "Google/Chrome/Application/chrome.exe",
  "Chromium/Application/chrome.exe",
  "Microsoft/Edge/Application/msedge.exe",
];

/** The window is for the app alone, so the browser gets no way to any other host. */
export const OFFLINE_SWITCHES = [
  "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1",
  "--no-proxy-server",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function candidates(): string[] {
  const { PATH = "", LOCALAPPDATA, PROGRAMFILES, "PROGRAMFILES(X86)": PROGRAMFILES_X86 } = process.env;
  if (process.platform === "win32") {
    const folders = [LOCALAPPDATA, PROGRAMFILES, PROGRAMFILES_X86].filter((folder) => folder !== undefined);
    return WINDOWS_PROGRAMS.flatMap((program) => folders.map((folder) => join(folder, program)));
  }
  const folders = PATH.split(delimiter).filter((folder) => folder !== "");
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  const macApps = MAC_APPS.flatMap((app) =>
    ["/", homedir()].map((base) => join(base, "Applications", `${app}.app`, "Contents", "MacOS", app)),
  );
  return process.platform === "darwin" ? [...macApps, ...onPath] : onPath;
}

/** Chromium, Chrome or Edge on this machine. POCKETCORE_BROWSER names one instead. */
export function findBrowser(): string | undefined {
  const chosen = process.env.POCKETCORE_BROWSER;
  return (chosen ? [chosen] : candidates()).find(isProgram);
}

/** A snap may not write to the hidden folders of the user's home. */
function profilesFolder(executable: string): string {
  const snapHome = join(homedir(), "snap", "chromium", "common");
  const isSnap =
    executable.startsWith("/snap/") ||
    (executable.endsWith("chromium-browser") && existsSync("/snap/bin/chromium"));
  return isSnap ? join(snapHome, "Pocketcore") : userDataFolder();
}

/**
 * The profile holds the saves. Each port has its own, because a browser that finds its profile in use
 * hands the window over and ends at once, and the server would end with it.
 */
export function runBrowser(executable: string, url: string, port: number): Promise<boolean> {
  return runWindowProgram(executable, [
    `--app=${url}`,
    `--user-data-dir=${join(profilesFolder(executable), `browser-${port}`)}`,
    "--window-size=1000,750",
    "--no-first-run",
    "--no-default-browser-check",
    "--password-store=basic",
    "--autoplay-policy=no-user-gesture-required",
    ...OFFLINE_SWITCHES,
  ]);
}
