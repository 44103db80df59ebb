import type { Page } from "playwright";
import { describe, expect, test } from "vitest";
import { PET_DEMO_SOURCES } from "../../build/pet-demo.ts";
import type { Emulator } from "../../engine/emulator.ts";
import { readPairFile } from "../../engine/link/pair-file.ts";
import { savePair } from "../../engine/link/pair-state.ts";
import { openState } from "../../engine/states/load.ts";
import { readState } from "../../engine/states/state.ts";
import { symbolValue } from "../../toolchain/debug-data.ts";
import { exported, pick, press, see, started, told } from "../saves/page.ts";
import { assembleMini, assemblePet } from "../support/assemble.ts";
import { expectAccessible, runMenu } from "../support/page.ts";
import { eventually, openApp, WINDOW_TEST } from "../support/window.ts";
import { scratchFile } from "../window/files.ts";
import { demo, linkRoms } from "./pairs.ts";

const inProject = (path: string) => new URL(`../../${path}`, import.meta.url);
const dive = assembleMini(inProject("firmware/mini-demo/main.s")).debug;
const sprig = assemblePet(PET_DEMO_SOURCES.map(inProject)).debug;
const PET_SCENE = 3;
const HOME = 0;

const peek = ({ machine }: Emulator, address: number) => machine.spaces[0].peek(address);
const picture = (page: Page) => exported(page, "Export as a picture");

/** What both machines hold at an address, from the state that the window exports. */
async function cells(page: Page, address: number): Promise<number[]> {
  const { states } = readPairFile({ name: "pair", bytes: await picture(page) });
  return states.map((state) => peek(openState(state), address));
}

async function linkSame(page: Page): Promise<void> {
  await started(page);
  await runMenu(page, "Game", "Link a second machine");
  await page.getByRole("button", { name: /The same as this one/ }).click();
  await page.getByRole("region", { name: "Player 2" }).waitFor();
}

describe("two machines in the window", WINDOW_TEST, () => {
  test("a pair's state opens both, which swap scores; a replay, a slot and rewinding cover both", async ({
    skip,
  }) => {
    const start = linkRoms(demo("demo:mini"));
    start.runFor(1);
    start.first.machine.spaces[0].poke(symbolValue(dive, "best"), 0x42);
    start.second.machine.spaces[0].poke(symbolValue(dive, "best"), 0x17);
    const { page } = await openApp("Chromium", skip, [scratchFile("pair.png", savePair(start))]);
    await see(page, "Linked by infrared");
    await started(page);
    const friends = () => cells(page, symbolValue(dive, "friend_best"));
    await page.keyboard.press("F5");
    await told(page, "State saved");
    await pick(page, "Replay", "Record from here");
    await see(page, "Recording a replay");
    // The second player's B.
    await page.keyboard.press("KeyN");
    await eventually(friends).toEqual([0x17, 0x42]);
    await press(page, "Stop");
    await expectAccessible(page);

    await page.keyboard.press("F8");
    await told(page, "Quick save loaded");
    expect(await friends()).toEqual([0, 0]);
    await pick(page, "Replay", "Play the last recording");
    await told(page, "exactly as it was recorded");
    expect(await friends()).toEqual([0x17, 0x42]);

    await page.keyboard.down("Backspace");
    await see(page, "as far as it goes");
    await page.keyboard.up("Backspace");
    expect(await friends()).toEqual([0, 0]);
  });

  test("a pet is visited by a second, which has its own keys and its own save", async ({ skip }) => {
    const app = await openApp("Chromium", skip, ["demo:pet"]);
    const { page } = app;
    await linkSame(page);
    const [choice, joy] = ["menu_choice", "joy"].map((name) => symbolValue(sprig, name));
    await page.keyboard.down("F4");
    await eventually(() => cells(page, PET_SCENE)).toEqual([HOME, HOME]);
    await page.keyboard.up("F4");
    const joys = await cells(page, joy);
    for (let icon = 1; icon <= 7; icon++)
      await page.keyboard.press("KeyJ", { delay: 300 }).then(() => page.waitForTimeout(150));
    await eventually(() => cells(page, choice)).toEqual([0, 7]);
    await page
      .getByRole("region", { name: "Player 2" })
      .getByRole("button", { name: "B", exact: true })
      .click();
    await eventually(() => cells(page, joy)).toEqual(joys.map((each) => each + 1));

    await press(page, "Unlink");
    await page.getByRole("region", { name: "Player 2" }).waitFor({ state: "detached" });
    expect(peek(openState(readState({ name: "alone", bytes: await picture(page) })), choice)).toBe(0);
    await page.reload();
    await linkSame(page);
    expect(await cells(page, choice)).toEqual([0, 7]);
  });

  test("two PDAs take turns at the keyboard, in Electron", async ({ skip }) => {
    const { page } = await openApp("Electron", skip, ["demo:pda"]);
    await linkSame(page);
    await see(page, "Linked by serial cable");
    await page.locator('.link-lamp[data-used="true"]').waitFor();
    const second = page.getByRole("region", { name: "Player 2" });
    await second.getByRole("button", { name: "Type here" }).click();
    await page.keyboard.down("ArrowRight");
    await second.locator('[data-key="right"][aria-pressed="true"]').waitFor();
    expect(await page.locator('.face-button[aria-pressed="true"]').count()).toBe(1);
    await page.keyboard.up("ArrowRight");
  });
});
