import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import manifest from "../../../package.json" with { type: "json" };

export type Request =
  | { readonly kind: "evaluate"; readonly code: string }
  | { readonly kind: "hide" }
  | { readonly kind: "kibibytes" };

const DRIVER = fileURLToPath(new URL("driver.cjs", import.meta.url));
/** Chromium's sandbox refuses to run as root. */
const ROOT_SWITCHES = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
/** tsx wraps named functions in a helper, which the page lacks. */
const NAME_HELPER = "const __name = (value) => value;";

/** The built app in Electron, with a fresh profile. It takes one request at a time. */
export class BenchedApp {
  /** By the system's clock, in milliseconds. */
  readonly launchedAt = Date.now();
  private readonly child: ChildProcess;
  private readonly exited = new AbortController();

  constructor(electron: string, scratch: string, args: readonly string[]) {
    // One folder is both the app, whose main script is the driver, and its profile.
    const folder = mkdtempSync(join(scratch, "app-"));
    const { name, productName, version } = manifest;
    const main = relative(folder, DRIVER);
    writeFileSync(join(folder, "package.json"), JSON.stringify({ name, productName, version, main }));
    this.child = spawn(electron, [...ROOT_SWITCHES, `--user-data-dir=${folder}`, folder, ...args], {
      stdio: ["ignore", "ignore", "ignore", "ipc"],
      env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined, POCKETCORE_BENCH_MAIN: resolve(manifest.main) },
    });
    this.child.on("exit", () => this.exited.abort("Electron has ended"));
  }

  /** Runs a function in the page. It can use nothing from around it. */
  evaluate<Args extends unknown[], Result>(
    action: (...args: Args) => Result,
    ...args: Args
  ): Promise<Awaited<Result>> {
    return this.ask({ kind: "evaluate", code: `{ ${NAME_HELPER} (${action})(...${JSON.stringify(args)}) }` });
  }

  hide(): Promise<void> {
    return this.ask({ kind: "hide" });
  }

  /** The working sets of all its processes. */
  async mebibytes(): Promise<number> {
    return (await this.ask<number>({ kind: "kibibytes" })) / 1024;
  }

  async close(): Promise<void> {
    if (this.exited.signal.aborted) return;
    this.child.disconnect();
    await once(this.child, "exit");
  }

  private async ask<Value>(request: Request): Promise<Value> {
    this.child.send(request);
    const [{ value, error }] = await once(this.child, "message", { signal: this.exited.signal });
    if (error !== undefined) throw new Error(error);
    return value;
  }
}
