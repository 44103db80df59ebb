import { readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { resumedDemo } from "../saves/stored.ts";
import { darkShare } from "../support/page.ts";
import { eventually, openApp, WINDOW_TEST } from "../support/window.ts";
import { scratchFile } from "./files.ts";

describe("the Electron shell", WINDOW_TEST, () => {
  test("a missing file on the command line is explained on the start screen", async ({ skip }) => {
    const { page } = await openApp("Electron", skip, ["missing.min"]);
    await eventually(() => page.getByRole("alert").textContent()).toMatch(
      /missing\.min: there is no such file/,
    );
    await page.getByText("Try a demo").waitFor();
  });

  test("a PDA takes the pen and typed characters, and closing the window saves its memory", async ({
    skip,
  }) => {
    const { page, electron, restart } = await openApp("Electron", skip, ["demo:pda"]);
    const folder = join(await electron.evaluate(({ app }) => app.getPath("userData")), "saves");
    const save = join(folder, "series5.demo-pda.v1.resume.png");
    const saved = async (text) => Buffer.from((await resumedDemo(folder, "demo:pda")).battery).includes(text);
    await eventually(() => darkShare(page)).toBeGreaterThan(0.05);
    // The launcher's first card opens the notepad. The first letters fill the time that takes.
    const { width, height } = await page.locator(".glass").boundingBox();
    await page.locator(".glass").click({ position: { x: width / 7, y: height / 2 } });
    await page.keyboard.type("zzzzzzzz Mail a@b: {Ok}!");
    await eventually(() => saved("Mail a@b: {Ok}!")).toBe(true);

    const again = await restart(() => truncateSync(save, 1000));
    await eventually(() => again.page.getByRole("alert").textContent()).toMatch(/is truncated.*set aside/);
    // The copy before it brings the notepad back, and the save is whole again.
    await eventually(() => darkShare(again.page)).toBeGreaterThan(0.01);
    await eventually(() => readFileSync(save).length).toBeGreaterThan(1000);
    await eventually(() => saved("Mail a@b: {Ok}!")).toBe(true);
  });

  test("the page is isolated, stays where it is, and gets only what the user chose", async ({ skip }) => {
    const { page, electron } = await openApp("Electron", skip);
    await page.getByText("Try a demo").waitFor();
    const preferences = await electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
    );
    expect(preferences).toMatchObject({ contextIsolation: true, sandbox: true, nodeIntegration: false });

    const notChosen = scratchFile("diary.txt", "Dear diary");
    const answers = await page.evaluate(async (path) => {
      const bridge = window.pocketcoreBridge;
      return {
        node: [typeof require, typeof process],
        popUp: window.open("index.html"),
        unchosen: await bridge.readFile(0),
        madeUp: await bridge.grantDropped({ path }),
        badKey: await bridge.store("../save", new Uint8Array(1)),
        badBytes: await bridge.store("save", "text"),
        outsidePage: (await fetch("../electron/main.cjs")).status,
      };
    }, notChosen);
    const invalid = { failure: "The request is not valid." };
    expect(answers).toEqual({
      node: ["undefined", "undefined"],
      popUp: null,
      unchosen: { failure: "That file was never chosen." },
      madeUp: { value: undefined },
      badKey: invalid,
      badBytes: invalid,
      outsidePage: 404,
    });

    const denied = await electron.evaluate(({ BrowserWindow }) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      return new Promise((resolve) => {
        webContents.once("will-navigate", (event) => resolve(event.defaultPrevented));
        webContents.executeJavaScript('location.href = "elsewhere.html"');
      });
    });
    expect(denied).toBe(true);
  });
});
