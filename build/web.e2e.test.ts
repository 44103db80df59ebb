import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { chromium } from "playwright";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { OFFLINE_SWITCHES } from "../cli/window/browser.ts";
import { darkShare, dropFiles, listen } from "../roms-test/support/page.ts";
import { expectSharedDive, sharedDive } from "../roms-test/support/shared-link.ts";
import { eventually, PATIENCE_MS, ROOT, requireBrowser, WINDOW_TEST } from "../roms-test/support/window.ts";
import { probeRom } from "../roms-test/window/files.ts";

const SUB_PATH = "/someone/pocket%20games/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
const KEY_A = "KeyX";
const KEY_B = "KeyZ";

/** Sends a file and its type, and nothing more. */
async function serveSite(faults) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const name = pathname.slice(SUB_PATH.length) || "index.html";
    const bytes =
      pathname.startsWith(SUB_PATH) && (await readFile(join(ROOT, "out/web", name)).catch(() => false));
    if (!bytes) faults.push(`not found: ${pathname}`);
    response.writeHead(bytes ? 200 : 404, {
      "Content-Type": TYPES[extname(name)] ?? "application/octet-stream",
    });
    response.end(bytes || "");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}${SUB_PATH}`;
}

/** The test fails on a missing file, an error, or a request that is made or blocked outside the site. */
async function openSite(skip, fragment = "") {
  const faults = [];
  const executablePath = requireBrowser(skip);
  const site = await serveSite(faults);
  const browser = await chromium.launch({ executablePath, args: OFFLINE_SWITCHES });
  const context = await browser.newContext({ viewport: { width: 800, height: 600 } });
  context.setDefaultTimeout(PATIENCE_MS);
  const requests = [];
  context.on("request", (request) => requests.push(request.url()));
  context.on("weberror", (error) => faults.push(error.error().message));
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  onTestFinished(async () => {
    await browser.close();
    expect(faults).toEqual([]);
    expect(requests.filter((url) => url.endsWith(".js")).length).toBeGreaterThan(1);
    expect(requests.filter((url) => !url.startsWith(site) && !url.startsWith("blob:"))).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(site + fragment);
  return page;
}

describe("the static site, under a sub-path", WINDOW_TEST, () => {
  beforeAll(() => {
    execFileSync(process.execPath, ["build/bootstrap.js", "web"], { cwd: ROOT });
  });

  test("plays a demo with picture and sound", async ({ skip }) => {
    const page = await openSite(skip);
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
    await page.locator('[data-demo="demo:mini"]').click();
    await eventually(() => darkShare(page)).toBeGreaterThan(0.02);
    await eventually(async () => {
      await page.keyboard.press(KEY_A);
      return (await listen(page)).peak;
    }).toBeGreaterThan(0.02);
  });

  test("keeps a game's save over a reload", async ({ skip }) => {
    const page = await openSite(skip);
    const rom = probeRom();
    // B makes the probe write its EEPROM, and from then on it shows a mark.
    const showsMark = async () => (await darkShare(page)) > 0.1;
    await dropFiles(page, [rom]);
    await eventually(showsMark).toBe(false);
    await eventually(() => page.keyboard.press(KEY_B).then(showsMark)).toBe(true);
    await page.getByRole("button", { name: /^Back to/ }).click();
    await page.locator('[data-demo="demo:mini"]').waitFor();
    await page.reload();
    await dropFiles(page, [rom]);
    await eventually(showsMark).toBe(true);
  });

  test("opens a shared link", async ({ skip }) => {
    await expectSharedDive(await openSite(skip, sharedDive().replace("pocketcore://state/", "#state=")));
  });
});
