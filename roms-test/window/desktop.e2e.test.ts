import { spawn } from "node:child_process";
import { once } from "node:events";
import { basename, dirname } from "node:path";
import { expect, test } from "vitest";
import { expectToast } from "../support/page.ts";
import { eventually, openApp, ROOT, requireElectron, WINDOW_TEST } from "../support/window.ts";
import { markProbe, probeRom } from "./files.ts";

const shapeOf = (electron) =>
  electron.evaluate(({ BrowserWindow }) => {
    const [window] = BrowserWindow.getAllWindows();
    return { size: window.getSize(), menuBar: window.isMenuBarVisible() };
  });

const clickMenu = (electron, id) =>
  electron.evaluate(({ Menu }, item) => Menu.getApplicationMenu().getMenuItemById(item).click(), id);

test("Electron is one instance, with native menus and a remembered window", WINDOW_TEST, async ({ skip }) => {
  const { page, electron, profile, restart } = await openApp("Electron", skip);
  await page.getByText("Try a demo").waitFor();

  const rom = probeRom();
  const args = ["--no-sandbox", `--user-data-dir=${profile}`, ROOT, basename(rom)];
  const second = spawn(requireElectron(skip), args, { cwd: dirname(rom), stdio: "ignore" });
  expect(await once(second, "exit")).toEqual([0, null]);
  await page.getByRole("heading", { name: "Probe" }).waitFor();
  await electron.evaluate(({ app }) =>
    app.emit("open-url", { preventDefault() {} }, "pocketcore://nonsense"),
  );
  await page.getByRole("alert").waitFor();

  await page.getByRole("button", { name: "Dismiss" }).click();
  await markProbe(page);
  await expectToast(page, "Screenshot copied", () => clickMenu(electron, "copy-screenshot"));
  const copied = await electron.evaluate(
    async ({ clipboard }) => clipboard.availableFormats?.() ?? (await clipboard.read())[0].types,
  );
  expect(copied).toContain("image/png");
  await clickMenu(electron, "pause");
  const pauseLabel = () =>
    electron.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById("pause").label);
  await eventually(pauseLabel).toBe("Resume");

  await electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(700, 560));
  await eventually(() => shapeOf(electron)).toEqual({ size: [700, 560], menuBar: true });
  await clickMenu(electron, "compact");
  await eventually(() => shapeOf(electron)).toEqual({ size: [280, 320], menuBar: false });
  await clickMenu(electron, "pause");
  await eventually(pauseLabel).toBe("Pause");
  expect(await shapeOf(electron)).toEqual({ size: [280, 320], menuBar: false });
  const again = await restart();
  await again.page.getByRole("button", { name: "Resume Probe" }).waitFor();
  expect(await shapeOf(again.electron)).toEqual({ size: [700, 560], menuBar: true });
});
