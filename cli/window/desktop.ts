import { spawn } from "node:child_process";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The package's folder. The command is built into dist/cli/, and its lazy parts into assets/ below that. */
export function packageFolder(): string {
  const bundle = fileURLToPath(import.meta.url);
  return bundle.slice(0, bundle.lastIndexOf(join("dist", "cli")));
}

export function hasDisplay(): boolean {
  if (process.platform === "win32" || process.platform === "darwin") return true;
  return Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** The same folder that Electron gives the app. */
export function userDataFolder(): string {
  if (process.platform === "darwin") return join(homedir(), "Library", "Application Support", "Pocketcore");
  const base = process.platform === "win32" ? process.env.APPDATA : process.env.XDG_CONFIG_HOME;
  return join(base || join(homedir(), ".config"), "Pocketcore");
}

/** A program that fails within this time never showed a window. */
const START_UP_MS = 10_000;
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs Electron or a browser until its window closes or we are stopped. False if it could not start. */
export function runWindowProgram(executable: string, args: readonly string[]): Promise<boolean> {
  // Chromium refuses to run as root with its sandbox on.
  const switches = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  const child = spawn(executable, [...switches, ...args], {
    // Both are noisy about graphics drivers and desktop services.
    stdio: process.env.POCKETCORE_TRACE ? "inherit" : "ignore",
    // Editors built on Electron leave this set in their terminals, and it turns Electron into plain Node.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  });
  const began = performance.now();
  let stopped = false;
  function stop(): void {
    stopped = true;
    child.kill();
  }
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  return new Promise<boolean>((resolve) => {
    child.on("error", () => resolve(false));
    child.on("exit", (status) => resolve(status === 0 || stopped || performance.now() - began > START_UP_MS));
  }).finally(() => {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  });
}
