import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { createServer } from "node:net";
import { join } from "node:path";
import { chromium } from "playwright";
import { describe, expect, onTestFinished, test } from "vitest";
import { pocketcore, scratchFolder } from "../../roms-test/support/command.ts";
import {
  eventually,
  PATIENCE_MS,
  ROOT,
  requireBrowser,
  requireDisplay,
  startCommand,
  WINDOW_TEST,
} from "../../roms-test/support/window.ts";

const NO_DISPLAY = { DISPLAY: "", WAYLAND_DISPLAY: "" };

function rawRom() {
  const path = join(scratchFolder(), "my rom é.bin");
  writeFileSync(path, Uint8Array.of(0xfe, 0xff, 0xff, 0xea));
  return path;
}

function status(address, path, headers = {}) {
  return new Promise((resolve) =>
    get(address, { path, headers }, (response) => resolve(response.resume().statusCode)),
  );
}

/** A loopback port that accepts connections and never answers. */
async function silentPort() {
  const server = createServer((socket) => socket.on("error", () => {}).unref()).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return server.address().port;
}

/** A stand-in for Electron or a browser, which notes its arguments and exits. */
function fakeProgram(exitStatus) {
  const path = join(scratchFolder(), "program");
  writeFileSync(path, `#!/bin/sh\nprintf '%s\\n' "$@" > "$0.args"\nexit ${exitStatus}\n`, { mode: 0o755 });
  return { path, args: () => readFileSync(`${path}.args`, "utf8").trim().split("\n") };
}

test.each([
  [["missing.min"], /Cannot read missing\.min/],
  [["runn"], /no command or file called runn/],
  [["demo:nothing"], /no demo:nothing/],
  [["package.json"], /not a recognised ROM/],
  [["--port", "http"], /Cannot understand --port/],
  [["--machine", "series5"], /needs a ROM/],
])("%j is refused before any window opens", (args, message) => {
  expect(pocketcore(["--serve", ...args], ROOT)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

test("a port that is taken is named", async () => {
  const command = startCommand(["--serve", `--port=${await silentPort()}`]);
  expect([await command.exit, command.output.stderr]).toEqual([2, expect.stringContaining("is in use")]);
});

test("the server gives the app and the one ROM, and only to a loopback name", async () => {
  const rom = rawRom();
  const address = await startCommand(["--serve", "--port=0", "--machine=arm720t", rom]).address();
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\//);
  expect((await fetch(address)).headers.get("content-security-policy")).toContain("default-src 'none'");
  const { source, machine } = await (await fetch(new URL("launch.json", address))).json();
  expect([source.length, source[0].name, machine]).toEqual([1, "my rom é.bin", "arm720t"]);
  expect(Buffer.from(await (await fetch(new URL(source[0].url, address))).arrayBuffer())).toEqual(
    readFileSync(rom),
  );
  for (const path of [
    "/rom/1",
    "/../cli/pocketcore.js",
    "/%2e%2e/%2e%2e/package.json",
    "/assets/",
    encodeURI(rom),
  ]) {
    expect(await status(address, path), path).toBe(404);
  }
  expect(await status(address, "/rom/0", { host: "pocketcore.invalid" })).toBe(403);
});

describe.skipIf(process.platform !== "linux")(
  "the fall-backs (Linux only: they use DISPLAY and shell scripts)",
  WINDOW_TEST,
  () => {
    const withDisplay = (electron, browser) => ({
      DISPLAY: ":unused",
      POCKETCORE_ELECTRON: electron,
      POCKETCORE_BROWSER: browser,
    });

    test("with no display it prints an address and keeps serving", async () => {
      const command = startCommand(["--port=0"], NO_DISPLAY);
      expect(await status(await command.address(), "/")).toBe(200);
      expect(command.output.stderr).toBe("There is no display to open a window on.\n");
    });

    test("Electron is given the app and the ROM, and nothing is printed", async () => {
      const [electron, rom] = [fakeProgram(0), rawRom()];
      const command = startCommand(["--machine=arm720t", rom], withDisplay(electron.path, "none"));
      expect([await command.exit, command.output]).toEqual([0, { stdout: "", stderr: "" }]);
      expect(electron.args().slice(-3)).toEqual([ROOT, "--machine=arm720t", rom]);
    });

    test("if Electron fails and then the browser does, it keeps serving", async () => {
      const command = startCommand(["--port=0"], withDisplay(fakeProgram(1).path, fakeProgram(1).path));
      expect(await status(await command.address(), "/")).toBe(200);
      expect(command.output.stderr).toMatch(
        /^Electron could not start, .*\nThe browser could not start\.\n$/,
      );
    });

    test("with neither Electron nor a browser it keeps serving", async () => {
      const command = startCommand(["--port=0"], withDisplay("none", "none"));
      expect(await status(await command.address(), "/")).toBe(200);
      expect(command.output.stderr).toMatch(/no Chromium or Chrome was found/);
    });

    test("a download that does not answer costs one line, and then the browser opens", async () => {
      const copy = scratchFolder();
      for (const name of ["dist", "package.json"])
        cpSync(join(ROOT, name), join(copy, name), { recursive: true });
      mkdirSync(join(copy, "node_modules/electron"), { recursive: true });
      writeFileSync(join(copy, "node_modules/electron/package.json"), "{}");
      writeFileSync(join(copy, "node_modules/electron/install.js"), "setInterval(() => {}, 1000);");
      const browser = fakeProgram(0);
      const mirror = `http://127.0.0.1:${await silentPort()}/`;
      const env = {
        ...withDisplay("", browser.path),
        ELECTRON_MIRROR: mirror,
        npm_config_electron_mirror: mirror,
        ELECTRON_GET_USE_PROXY: "",
      };
      const command = startCommand(["--port=0"], env, join(copy, "dist/cli/pocketcore.js"));
      expect(await command.exit).toBe(0);
      expect(command.output.stderr).toBe(
        "Electron could not be downloaded, so Pocketcore opens in a browser window.\n",
      );
      expect(browser.args()).toContainEqual(expect.stringMatching(/^--app=http:\/\/127\.0\.0\.1:/));
    });

    test("the browser's app window plays the ROM, and closing it ends the command", async ({ skip }) => {
      requireDisplay(skip);
      const folder = scratchFolder();
      const [wrapper, log] = [join(folder, "browser"), join(folder, "log")];
      writeFileSync(
        wrapper,
        `#!/bin/sh\nexec "${requireBrowser(skip)}" --remote-debugging-port=0 "$@" 2> "${log}"\n`,
        { mode: 0o755 },
      );
      const env = { POCKETCORE_ELECTRON: "none", POCKETCORE_BROWSER: wrapper, XDG_CONFIG_HOME: folder };
      const command = startCommand(["--port=0", "demo:mini"], env);
      const endpoint = () => existsSync(log) && /ws:\S+(?=\n)/.exec(readFileSync(log, "utf8"))?.[0];
      await eventually(endpoint).toBeTruthy();
      const [context] = (await chromium.connectOverCDP(endpoint(), { timeout: PATIENCE_MS })).contexts();
      await eventually(() => context.pages().length).toBe(1);
      const [page] = context.pages();
      await page.locator(".glass canvas").waitFor({ timeout: PATIENCE_MS });
      expect(await page.evaluate(() => matchMedia("(display-mode: standalone)").matches)).toBe(true);
      await page.close();
      expect(await command.exit).toBe(0);
    });
  },
);
