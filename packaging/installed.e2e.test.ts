import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { chromium } from "playwright";
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { OFFLINE_SWITCHES } from "../cli/window/browser.ts";
import { pocketcore, scratchFolder } from "../roms-test/support/command.ts";
import { darkShare } from "../roms-test/support/page.ts";
import { expectSharedDive, sharedDive } from "../roms-test/support/shared-link.ts";
import { eventually, requireDisplay, WINDOW_TEST } from "../roms-test/support/window.ts";
import { probeRom } from "../roms-test/window/files.ts";

const DEB = process.env.POCKETCORE_DEB;
const COMMAND = "/usr/bin/pocketcore";
const APP = "/usr/lib/pocketcore/pocketcore-app";
const DESKTOP_ENTRY = "/usr/share/applications/pocketcore.desktop";
const ROM_TYPE = "application/x-pokemon-mini-rom";
const IS_ROOT = process.getuid?.() === 0;

const output = (program, ...args) => execFileSync(program, args, { encoding: "utf8" });

function aptGet(...args) {
  output(...(IS_ROOT ? [] : ["sudo"]), "apt-get", "--yes", "--no-install-recommends", ...args);
}

/** No display, and nothing on the PATH but what the launcher script uses. */
function bareEnvironment() {
  const folder = scratchFolder();
  for (const tool of ["dirname", "readlink"]) symlinkSync(`/usr/bin/${tool}`, join(folder, tool));
  return { PATH: folder, HOME: folder };
}

function start(args, env = { ...process.env, XDG_CONFIG_HOME: scratchFolder() }) {
  const child = spawn(COMMAND, args, { env });
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      printed += chunk;
    });
  }
  const exit = once(child, "exit");
  onTestFinished(async () => {
    child.kill();
    await exit;
  });
  async function address(pattern) {
    await eventually(() => printed).toMatch(pattern);
    return pattern.exec(printed)[0];
  }
  return { pid: child.pid, address };
}

/** Starts the app as the desktop entry does. Its fuses forbid the inspector that Playwright would attach. */
async function openFromDesktop(target) {
  const [, line] = /^Exec=pocketcore (.*) %U$/m.exec(readFileSync(DESKTOP_ENTRY, "utf8"));
  const switches = ["--remote-debugging-port=0", ...OFFLINE_SWITCHES, ...(IS_ROOT ? ["--no-sandbox"] : [])];
  const app = start([...line.split(" "), ...switches, target]);
  const browser = await chromium.connectOverCDP(await app.address(/ws:\S+(?=\n)/), { noDefaults: true });
  const [context] = browser.contexts();
  return context.pages()[0] ?? (await context.waitForEvent("page"));
}

describe("the installed deb", WINDOW_TEST, () => {
  let installed = false;

  beforeAll(() => {
    if (!DEB) return;
    if (existsSync(COMMAND))
      throw new Error("Pocketcore is installed already, and this test would remove it.");
    aptGet("install", resolve(DEB));
    installed = true;
  }, WINDOW_TEST.timeout);

  beforeEach(({ skip }) => {
    if (!DEB) skip("it installs a package on this machine, so it runs only when POCKETCORE_DEB names one");
  });

  afterAll(() => {
    if (!installed) return;
    aptGet("purge", "pocketcore");
    expect([COMMAND, "/usr/lib/pocketcore", DESKTOP_ENTRY].filter((path) => existsSync(path))).toEqual([]);
    expect(readFileSync("/usr/share/mime/globs2", "utf8")).not.toContain(ROM_TYPE);
  }, WINDOW_TEST.timeout);

  test("the command runs with no Node and no display, as the built one does", () => {
    const run = (args) => spawnSync(COMMAND, args, { env: bareEnvironment(), encoding: "utf8" });
    const args = ["run", "demo:mini", "--json"];
    const { status, stdout, stderr } = run(args);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(JSON.parse(stdout)).toEqual({ ...JSON.parse(pocketcore(args).stdout), speed: expect.any(Number) });
    expect(run(["info", probeRom()]).stdout).toContain("Pokémon mini");
    expect(run(["run", "missing.min"])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/missing/),
    });
  });

  test("the command serves the page", async () => {
    const address = await start(["--serve", "--port=0"], bareEnvironment()).address(/http:\S+(?= )/);
    expect(await (await fetch(address)).text()).toContain("<title>Pocketcore</title>");
  });

  test("the command opens a ROM in the installed app", async ({ skip }) => {
    requireDisplay(skip);
    const rom = probeRom();
    const { pid } = start([rom]);
    const child = () => spawnSync("ps", ["-ww", "-o", "args=", "--ppid", pid], { encoding: "utf8" }).stdout;
    await eventually(() => child().replace(" --no-sandbox", "")).toBe(`${APP} ${rom}\n`);
  });

  test("the desktop entry is valid, and opens ROMs, replays and links", () => {
    expect(output("desktop-file-validate", DESKTOP_ENTRY)).toBe("");
    expect(readFileSync("/usr/share/mime/globs2", "utf8")).toContain(`${ROM_TYPE}:*.min`);
    for (const type of [ROM_TYPE, "application/x-pocketcore-replay", "x-scheme-handler/pocketcore"]) {
      expect(output("xdg-mime", "query", "default", type).trim()).toBe("pocketcore.desktop");
    }
    expect(existsSync("/usr/share/icons/hicolor/48x48/apps/pocketcore.png")).toBe(true);
  });

  test("the fuses are set", () => {
    // Electron marks its fuses with this text. A version and a count follow, then a digit for each.
    const sentinel = "dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX";
    const executable = readFileSync(APP);
    const first = executable.indexOf(sentinel) + sentinel.length + 2;
    const [runAsNode, , nodeOptions, inspect, integrity, onlyAsar] = executable.toString(
      "latin1",
      first,
      first + 6,
    );
    expect([runAsNode, nodeOptions, inspect]).toEqual(["0", "0", "0"]);
    expect([integrity, onlyAsar]).toEqual(["1", "1"]);
  });

  test("the app plays a ROM", async ({ skip }) => {
    requireDisplay(skip);
    const page = await openFromDesktop(probeRom());
    // The probe's screen is blank, and dark while A is held.
    await eventually(() => darkShare(page)).toBeLessThan(0.1);
    await page.keyboard.down("KeyX");
    await eventually(() => darkShare(page)).toBeGreaterThan(0.55);
  });

  test("the app opens a pocketcore:// link", async ({ skip }) => {
    requireDisplay(skip);
    await expectSharedDive(await openFromDesktop(sharedDive()));
  });
});
