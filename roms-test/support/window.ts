import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { _electron, chromium, type ElectronApplication, type Page } from "playwright";
import { expect, onTestFinished } from "vitest";
import { findBrowser, OFFLINE_SWITCHES } from "../../cli/window/browser.ts";
import { hasDisplay } from "../../cli/window/desktop.ts";
import { findElectron } from "../../cli/window/electron.ts";
import { BUILT_COMMAND, scratchFolder } from "./command.ts";
import type { Skip } from "./outside.ts";
import { runMenu } from "./page.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
/** Generous, because the machine may be busy. A test that passes never waits this long. */
export const PATIENCE_MS = Number(process.env.POCKETCORE_PATIENCE_MS ?? 60_000);
/** These run in real time beside other tests, so one that fails is tried once more; the report says so. */
export const WINDOW_TEST = { timeout: 4 * PATIENCE_MS, retry: 1 };
export const HOSTS = ["Chromium", "Electron"] as const;

const VIEWPORT = { width: 800, height: 600 };

export interface AppWindow {
  readonly page: Page;
  readonly electron?: ElectronApplication;
  readonly profile: string;
  /** Answers the open dialog that a menu item brings up: Open a ROM, unless `open` does otherwise. */
  choose(paths: readonly string[], open?: () => Promise<void>): Promise<void>;
  /** Gives the path of the file that `ask` makes the app offer. */
  save(ask: () => Promise<void>): Promise<string>;
  /** Closes the window as a user would, and opens it again with the same profile and ROM. */
  restart(whileClosed?: () => void): Promise<AppWindow>;
}

export interface RunningCommand {
  readonly output: { stdout: string; stderr: string };
  readonly exit: Promise<number | null>;
  /** The address that it prints when it serves. */
  address(): Promise<string>;
}

function unavailable(reason: string, skip: Skip): never {
  if (process.env.POCKETCORE_REQUIRE_WINDOW)
    throw new Error(`A window test may not be skipped, but ${reason}`);
  return skip(reason);
}

export function requireBrowser(skip: Skip): string {
  return findBrowser() ?? unavailable("no Chromium or Chrome was found (POCKETCORE_BROWSER names one)", skip);
}

export function requireDisplay(skip: Skip): void {
  if (!hasDisplay()) unavailable("there is no display (xvfb-run gives one)", skip);
}

export function requireElectron(skip: Skip): string {
  const executable =
    findElectron(ROOT) ?? unavailable("there is no Electron binary (POCKETCORE_ELECTRON names one)", skip);
  requireDisplay(skip);
  return executable;
}

export function eventually<Value>(read: () => Value | Promise<Value>): ReturnType<typeof expect.poll<Value>> {
  return expect.poll(read, { timeout: PATIENCE_MS, interval: 100 });
}

/** Starts the built command, and stops it when the test ends. */
export function startCommand(
  args: readonly string[],
  env: NodeJS.ProcessEnv = {},
  command: string = BUILT_COMMAND,
): RunningCommand {
  const child = spawn(process.execPath, [command, ...args], { env: { ...process.env, ...env } });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].on("data", (chunk) => {
      output[stream] += chunk;
    });
  }
  const exit = once(child, "close").then(([status]) => status);
  onTestFinished(async () => {
    child.kill();
    await exit;
  });
  return {
    output,
    exit,
    async address(): Promise<string> {
      await eventually(() => child.exitCode !== null || output.stdout.includes("\n")).toBe(true);
      const [address] = /http:\S+/.exec(output.stdout) ?? [];
      if (address === undefined) throw new Error(`The command serves nothing: ${output.stderr}`);
      return address;
    },
  };
}

/** Any uncaught error or breach of the content security policy fails the test. */
function watch(page: Page): Page {
  const faults: string[] = [];
  page.setDefaultTimeout(PATIENCE_MS);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on(
    "console",
    (message) => message.text().includes("Content Security Policy") && faults.push(message.text()),
  );
  onTestFinished(() => expect(faults).toEqual([]));
  return page;
}

function clickOpen(page: Page): Promise<void> {
  return runMenu(page, "File", "Open a ROM");
}

async function openInChromium(executablePath: string, url: string, profile: string): Promise<AppWindow> {
  const context = await chromium.launchPersistentContext(profile, {
    executablePath,
    args: OFFLINE_SWITCHES,
    viewport: VIEWPORT,
  });
  onTestFinished(() => context.close());
  const page = watch(context.pages()[0]);
  await page.goto(url);
  return {
    page,
    profile,
    async choose(paths, open = () => clickOpen(page)): Promise<void> {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), open()]);
      await chooser.setFiles(paths);
    },
    async save(ask): Promise<string> {
      const [download] = await Promise.all([page.waitForEvent("download"), ask()]);
      const path = join(scratchFolder(), download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
    async restart(whileClosed?: () => void): Promise<AppWindow> {
      await context.close();
      whileClosed?.();
      return openInChromium(executablePath, url, profile);
    },
  };
}

async function openInElectron(
  executablePath: string,
  args: readonly string[],
  profile: string,
): Promise<AppWindow> {
  const electron = await _electron.launch({
    executablePath,
    args: [`--user-data-dir=${profile}`, ...OFFLINE_SWITCHES, ROOT, ...args],
  });
  onTestFinished(() => electron.close());
  const page = watch(await electron.firstWindow({ timeout: PATIENCE_MS }));
  return {
    page,
    electron,
    profile,
    async save(ask): Promise<string> {
      const folder = scratchFolder();
      await electron.evaluate(({ dialog }, into) => {
        dialog.showSaveDialog = async (...args: unknown[]) => {
          const { defaultPath } = args.at(-1) as { defaultPath: string };
          return { canceled: false, filePath: `${into}/${defaultPath}` };
        };
      }, folder);
      await ask();
      const written = () => readdirSync(folder).find((name) => !name.endsWith(".tmp"));
      await eventually(written).toBeDefined();
      return join(folder, written() as string);
    },
    async choose(paths, open = () => clickOpen(page)): Promise<void> {
      await electron.evaluate(
        ({ dialog }, filePaths) => {
          dialog.showOpenDialog = async () => ({ canceled: false, filePaths });
        },
        [...paths],
      );
      await open();
    },
    async restart(whileClosed?: () => void): Promise<AppWindow> {
      await electron.close();
      whileClosed?.();
      return openInElectron(executablePath, args, profile);
    },
  };
}

/** Opens the built app with a fresh profile, as `pocketcore ARGS` would. */
export async function openApp(
  host: (typeof HOSTS)[number],
  skip: Skip,
  args: readonly string[] = [],
): Promise<AppWindow> {
  if (host === "Electron") return openInElectron(requireElectron(skip), args, scratchFolder());
  const browser = requireBrowser(skip);
  const url = await startCommand(["--serve", "--port=0", ...args]).address();
  return openInChromium(browser, url, scratchFolder());
}
