import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pocketcore, scratchFolder } from "../support/command.ts";
import { runMenu } from "../support/page.ts";
import { eventually, openApp, ROOT, WINDOW_TEST } from "../support/window.ts";
import { debuggerOf, enter, VIEWPORT } from "./panels.ts";

const PET_CLOCK_VECTOR = "· 0102 ·";

/** Assembles the comet into a folder, after any change to its source. */
function buildComet(folder, change = (source) => source) {
  const source = readFileSync(new URL("comet.s", import.meta.url), "utf8").replace("../../firmware/", "");
  writeFileSync(join(folder, "pokemon-mini.inc"), readFileSync(join(ROOT, "firmware/pokemon-mini.inc")));
  writeFileSync(join(folder, "comet.s"), change(source));
  expect(pocketcore(["as88", "comet.s"], folder)).toMatchObject({ status: 0 });
  return join(folder, "comet.min");
}

test.for(["mini", "pet", "pda"])(
  "the panels break, read the history, go back and show coverage on demo:%s",
  WINDOW_TEST,
  async (demo, { skip }) => {
    const { page, save } = await openApp("Chromium", skip, [`demo:${demo}`]);
    const { panel, status, press, seconds, show, picture } = debuggerOf(page);
    await page.setViewportSize(VIEWPORT);
    await page.locator(".glass canvas").waitFor();
    const loadsPanels = () =>
      page.evaluate(() =>
        performance.getEntriesByType("resource").some(({ name }) => /workbench/.test(name)),
      );
    expect(await loadsPanels()).toBe(false);
    await runMenu(page, "Tools", "Debugger");
    await press("Break");
    expect(await loadsPanels()).toBe(true);
    // Of a pet's interrupts, only the clock's is sure to come again.
    do {
      const before = await status();
      await press("Next interrupt");
      await eventually(async () => {
        const now = await status();
        return now !== before && now.startsWith("In an interrupt");
      }).toBe(true);
    } while (demo === "pet" && !(await status()).includes(PET_CLOCK_VECTOR));
    const enteredAt = await seconds();

    // The handler runs again at the next such interrupt.
    const gutter = panel("Disassembly").locator('[aria-current="true"] .break');
    await gutter.click();
    await panel("Breakpoints").getByText("1 Run").waitFor();
    await press("Continue");
    await eventually(status).toMatch(/^Breakpoint 1/);
    const stoppedAt = await seconds();
    const entry = panel("History").locator('.past:last-child[data-kind="interrupt"] span').first();
    await eventually(async () => Number(await entry.textContent())).toBeGreaterThan(enteredAt);

    const row = panel("History").locator('.past[data-kind="instruction"]').nth(2);
    const [time, address] = await row.locator("span").allTextContents();
    await row.click();
    await eventually(status).toMatch(/^At row/);
    expect(await seconds()).toBe(Number(time));
    expect(Number(time)).toBeLessThan(stoppedAt);
    await eventually(() => gutter.getAttribute("aria-label")).toBe(`Breakpoint at ${address}`);
    await picture(`${demo}-history`);
    await press("Continue");
    await eventually(status).toMatch(/^Breakpoint 1/);
    expect(await seconds()).toBe(stoppedAt);

    await press("Step in");
    await eventually(status).toMatch(/^Stepped ·/);
    await press("Step back");
    await eventually(status).toMatch(/^Stepped back/);
    expect(await seconds()).toBe(stoppedAt);

    const coverage = await show("Coverage");
    await coverage.locator('rect[data-use="executed"]').first().waitFor();
    expect(await coverage.locator(".totals").textContent()).toMatch(/% instructions[1-9]/);
    const exported = await save(() => coverage.getByRole("button", { name: "JSON" }).click());
    expect(readFileSync(exported, "utf8")).toContain('"instructions"');

    await page.emulateMedia({ colorScheme: "dark" });
    await (await show("Peripherals")).locator(".row").first().waitFor();
    await (await show("Call stack")).locator(".row").first().waitFor();
    if (demo === "mini") await (await show("Graphics")).getByRole("img", { name: "Sprites" }).waitFor();
    else expect(await page.locator(".dock .tab", { hasText: "Graphics" }).count()).toBe(0);
    await picture(`${demo}-coverage`);
    await (await show("Profile")).locator(".cost").first().waitFor();
    await (await show("Events")).locator(".row").first().waitFor();
    await picture(`${demo}-profile`);

    if (demo === "mini") {
      // From the keyboard, a lane goes to the edge nearest to its middle.
      const signals = await show("Signals");
      await signals.getByRole("button", { name: "Zoom out" }).click();
      await signals.getByRole("button", { name: "Go to a moment of lcd-refresh" }).press("Enter");
      await eventually(status).toMatch(/^At the chosen moment/);
      const lines = ((await seconds()) * 32_768) / 7;
      expect(lines).toBeCloseTo(Math.round(lines), 1);
      expect([0, 2]).toContain(Math.round(lines) % 65);
      await picture("signals");
    }

    await runMenu(page, "Tools", "Debugger");
    await page.getByRole("button", { name: "Carry on" }).click();
    await page.locator('.play[data-status="running"] > .stage').waitFor();
  },
);

test("the manual's bug is found, and a rebuilt ROM reloads with its marks", WINDOW_TEST, async ({ skip }) => {
  const folder = scratchFolder();
  const { page, electron } = await openApp("Electron", skip, [buildComet(folder)]);
  const { panel, status, press, seconds, show, picture } = debuggerOf(page);
  await page.setViewportSize(VIEWPORT);
  await page.locator(".glass canvas").waitFor();
  await page.keyboard.press("Control+Shift+D");
  await electron.evaluate(({ dialog }, path) => {
    dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
  }, folder);
  await (await show("Source")).getByRole("button", { name: "Project folder" }).click();
  await panel("Watches").getByText("lives").waitFor();
  await enter(panel("Watches").getByLabel("Variable or expression"), "lives");
  await panel("Breakpoints").getByLabel("Break on").selectOption("write");
  await panel("Breakpoints").getByLabel("Only if").fill("value > 3");
  await enter(panel("Breakpoints").getByLabel("Symbol, 0x address"), "lives");
  await eventually(status).toMatch(/^Breakpoint 1: W.* remember\+/);
  await panel("Source").locator('[aria-current="true"]', { hasText: "#TAIL_LENGTH" }).waitFor();

  // Each lap of the tail is some 700,000 instructions, so two more fill the history.
  for (const hits of ["2×", "3×"]) {
    await press("Continue");
    await panel("Breakpoints").getByText(hits).waitFor();
  }
  const history = panel("History");
  await history.getByText("1,000,000 rows").waitFor();
  await history.locator(".past:last-child", { hasText: "LD [HL],B" }).waitFor();
  await picture("bug-break");
  await history.getByLabel("Rows of the history").evaluate((list) => list.scrollTo(0, 0));
  const topTime = async () => Number(await history.locator(".past span").first().textContent());
  await eventually(topTime).toBeLessThan((await seconds()) - 1);
  await history.getByLabel("Fold loops").check();
  await history.getByText(/^\d+,\d{3} rows/).waitFor();
  await history.locator(".past:last-child", { hasText: "LD [HL],B" }).waitFor();
  await enter(history.getByLabel("Search"), "wait");
  await history.locator('[data-chosen="true"]', { hasText: "RET" }).waitFor();
  await history.getByText("19,998 more times").first().waitFor();
  await history.getByLabel("Fold loops").uncheck();

  await enter(panel("History").getByLabel("Function or first..last"), "remember");
  await history.getByText(/^\d{3} rows/).waitFor();
  await history.locator(".past:last-child", { hasText: "LD [HL],B" }).waitFor();
  await history.locator(".past", { hasText: "ba=0010" }).last().click();
  await eventually(status).toMatch(/^At row/);
  await panel("Source").locator('[aria-current="true"]', { hasText: "a, [slot]" }).waitFor();
  await page.emulateMedia({ colorScheme: "dark" });
  await picture("bug-history");

  const memory = await show("Memory");
  await enter(memory.getByLabel("Variable or 0x address"), "lives");
  await memory.locator('[data-chosen="true"] .hex').first().click();
  await enter(memory.locator("input.hex"), "A5");
  await memory.locator('[data-chosen="true"] [data-changed="true"]', { hasText: "A5" }).first().waitFor();
  const search = await show("RAM search");
  await search.getByRole("button", { name: "New search" }).click();
  await enter(search.getByLabel("Before, or a value"), "0xA5");
  await search.getByRole("button", { name: "Freeze" }).first().click();
  await panel("Breakpoints").getByText("2 Freeze").waitFor();
  await picture("memory");
  await panel("Breakpoints").getByLabel("Remove breakpoint 2").click();
  await panel("Breakpoints").getByText("2 Freeze").waitFor({ state: "detached" });

  buildComet(folder, (source) => source.replace("cp   a, #TAIL_LENGTH", "cp   a, #TAIL_LENGTH - 1"));
  await page.getByText("comet.min was rebuilt").waitFor();
  await panel("Breakpoints").getByText("1 Write lives if value > 3").waitFor();
  const watches = await show("Watches");
  const watched = async (name) =>
    Number.parseInt(await watches.locator(`.row:has-text("${name}") .grows`).first().textContent(), 10);
  // The old build broke once the comet had passed column 34.
  await eventually(() => watched("column")).toBeGreaterThan(40);
  await press("Break");
  await eventually(status).toMatch(/^Paused/);
  expect(await watched("lives")).toBe(3);
  await show("Coverage");
  await panel("Coverage").locator("rect").first().waitFor();
  await picture("bug-fixed");

  await page.keyboard.press("Control+Shift+D");
  await page.locator(".debugger").waitFor({ state: "detached" });
  await page.keyboard.press("Control+Shift+D");
  await panel("Breakpoints").getByText("1 Write lives if value > 3").waitFor();
});
