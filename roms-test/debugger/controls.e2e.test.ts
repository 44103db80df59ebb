import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pocketcore, scratchFolder } from "../support/command.ts";
import { dropFiles, runMenu } from "../support/page.ts";
import { eventually, openApp, WINDOW_TEST } from "../support/window.ts";
import { debuggerOf, enter, VIEWPORT } from "./panels.ts";
import { MINI_SOURCE } from "./programs.ts";

function build(folder, source) {
  writeFileSync(join(folder, "game.s"), source);
  expect(pocketcore(["as88", "game.s"], folder)).toMatchObject({ status: 0 });
  return join(folder, "game.min");
}

/** No test can answer the browser's folder dialog, but a drop gives the same handle as it does. */
async function answerFolderDialog(page, folder) {
  await page.evaluate(() => {
    const take = (event) => {
      event.preventDefault();
      event.stopImmediatePropagation();
      const handle = event.dataTransfer.items[0].getAsFileSystemHandle();
      window.showDirectoryPicker = () => handle;
      window.dispatchEvent(new DragEvent("dragleave"));
    };
    window.addEventListener("drop", take, { capture: true, once: true });
  });
  await dropFiles(page, [folder]);
  await page.waitForFunction(() => !`${window.showDirectoryPicker}`.includes("native code"));
}

test(
  "each control of the panels does its work, and Chromium follows a rebuild",
  WINDOW_TEST,
  async ({ skip }) => {
    const folder = scratchFolder();
    const { page, save } = await openApp("Chromium", skip, [build(folder, MINI_SOURCE)]);
    const { panel, status, press, show } = debuggerOf(page);
    const button = (title, name) => panel(title).getByRole("button", { name, exact: true });
    const line = (text) => panel("Disassembly").locator(".code", { hasText: text }).first();
    const register = (name) => panel("Registers").getByTitle(`Register ${name}`, { exact: true });
    const exported = async (title, name) =>
      readFileSync(await save(() => button(title, name).click()), "utf8");
    async function go(name, arrival) {
      await press(name);
      await eventually(status).toMatch(arrival);
    }
    async function setRegister(name, value) {
      await register(name).click();
      await enter(panel("Registers").locator("input"), value);
      await eventually(() => register(name).textContent()).toBe(value);
    }
    await page.setViewportSize(VIEWPORT);
    await page.locator(".glass canvas").waitFor();

    await runMenu(page, "Tools", "Record a test spec");
    await page.keyboard.press("x", { delay: 200 });
    const spec = await save(() => page.getByRole("button", { name: "Stop spec" }).click());
    expect(readFileSync(spec, "utf8")).toMatch(/hold: "a"[\s\S]*expect: { screen/);
    expect(pocketcore(["test", spec, "--rom-dir", folder], folder).stdout).toContain("1 passed, 0 failed");

    await runMenu(page, "Tools", "Debugger");
    await go("Break", /^Paused/);
    await answerFolderDialog(page, folder);
    await (await show("Source")).getByRole("button", { name: "Project folder" }).click();
    await panel("Watches").getByText("counter").waitFor();
    await enter((await show("Disassembly")).getByLabel("Go to"), "loop");
    // Until the listing has moved, the first call in sight may be the one at `second`.
    await panel("Disassembly").getByText("outer:", { exact: true }).waitFor();
    await line("→ inner").locator(".line").click();
    await go("To cursor", /^At the cursor · outer ·/);
    await (await show("Coverage")).getByRole("button", { name: "Clear" }).click();
    await (await show("Profile")).getByRole("button", { name: "Clear" }).click();
    await enter((await show("Signals")).getByLabel("Add memory"), "counter[0]");
    await go("Step over", /^Stepped · second ·/);
    await go("Step in", /^Stepped · inner ·/);
    await go("Step out", /^Stepped out · leave ·/);
    await enter(panel("Breakpoints").getByLabel("Symbol, 0x address"), "second");
    await go("Run back", /^Breakpoint 1 · second ·/);
    await button("Breakpoints", "Remove breakpoint 1").click();
    await go("Step out", /^Stepped out · again ·/);

    // The present lies at nine tenths of a lane, and a click just after it snaps to the latest edge.
    const lane = button("Signals", "Go to a moment of counter[0]");
    await lane.click({ modifiers: ["Shift"] });
    await panel("Signals")
      .getByText(/^100 ms wide.* (39|40)[.\d]* ms from the marker/)
      .waitFor();
    const { width } = await lane.boundingBox();
    await lane.click({ position: { x: width * 0.904, y: 5 } });
    await eventually(status).toMatch(/^At the chosen moment · store ·/);
    await (await show("History")).locator('[aria-current="true"]', { hasText: "store" }).waitFor();

    await show("Labels");
    await enter(panel("Labels").getByLabel("Name"), "twice");
    await panel("Labels").getByText("twice").waitFor();
    await show("Coverage");
    expect(await exported("Coverage", "lcov")).toContain("FNDA:2,inner\n");
    expect(await exported("Coverage", "Export HTML")).toContain("carl inner");
    await (await show("Profile")).locator(".cost", { hasText: "twice" }).waitFor();
    expect(await exported("Profile", "speedscope")).toContain('"name":"inner"');
    expect(await exported("Profile", "Export HTML")).toContain("<svg");

    await setRegister("a", "5A");
    await button("Registers", "Flag v").click();
    await panel("Registers").getByRole("button", { name: "Flag v", pressed: true }).waitFor();
    await go("Step in", /^Stepped · store\+/);
    await panel("Watches").getByText("90 (0x5A)").waitFor();
    await (await show("RAM search")).getByRole("button", { name: "New search" }).click();
    await enter(panel("RAM search").getByLabel("Before, or a value"), "0x5A");
    await panel("RAM search").getByText("counter").waitFor();

    await (await show("Breakpoints")).getByLabel("An unmapped access").click();
    await enter(panel("Disassembly").getByLabel("Go to"), "wild");
    await setRegister("pc", (await line("[0x3000]").locator(".line span").first().textContent()).slice(2));
    await go("Continue", /^Unmapped access at wild: W003000=5A/);

    build(folder, MINI_SOURCE.replace("loop:   carl outer", "loop:   nop\n        jrs wild"));
    await eventually(status).toMatch(/^Unmapped access at wild: W003000=00/);
    await enter((await show("History")).getByLabel("Function or first..last"), "loop");
    await panel("History")
      .getByText(/^2 rows/)
      .waitFor();
    expect(await exported("History", "Export text")).toMatch(/^.* loop +NOP\n.* JRS .*\n$/);
    expect(await exported("History", "JSON Lines")).toMatch(/^{.*"text":"NOP".*}\n{.*}\n$/);
  },
);
