import { expect, test } from "vitest";
import { emulatedSeconds } from "../support/in-page.ts";
import { darkShare, expectAccessible, listen, runMenu } from "../support/page.ts";
import { measurePitch } from "../support/pitch.ts";
import { eventually, openApp, WINDOW_TEST } from "../support/window.ts";
import { probeRom } from "./files.ts";

const AUDIBLE = 0.01;
const PAD_A = 0;
const PAD_START = 9;

const button = (page, name) => page.getByRole("button", { name, exact: true });
const isDark = async (page) => (await darkShare(page)) > 0.6;
const heldKeys = (page) =>
  page
    .locator('.face-buttons [aria-pressed="true"]')
    .evaluateAll((buttons) => buttons.map(({ dataset }) => dataset.key).sort());

/** Stands in for the browser's gamepad, which no test can plug in. */
function plugPad(connected) {
  window.rumbles ??= [];
  window.pad = {
    id: "Test pad (STANDARD GAMEPAD Vendor: 0001 Product: 0002)",
    connected,
    axes: [0, 0, 0, 0],
    buttons: Array.from({ length: 17 }, () => ({ pressed: false })),
    vibrationActuator: { playEffect: async (_kind, effect) => window.rumbles.push(effect.strongMagnitude) },
  };
  navigator.getGamepads = () => [null, connected ? window.pad : null];
  const type = connected ? "gamepadconnected" : "gamepaddisconnected";
  window.dispatchEvent(Object.assign(new Event(type), { gamepad: window.pad }));
}

const setPad = (page, index, pressed) =>
  page.evaluate((change) => Object.assign(window.pad.buttons[change.index], change), { index, pressed });

test("keys, a gamepad, sound and speed, as a player changes them", WINDOW_TEST, async ({ skip }) => {
  const app = await openApp("Chromium", skip, [probeRom()]);
  const { page } = app;
  const said = () => page.locator(".binding-status").textContent();
  await page.locator(".glass canvas").waitFor();

  await page.evaluate(plugPad, true);
  await page.getByText("Test pad connected").waitFor();
  await setPad(page, PAD_A, true);
  await eventually(() => page.evaluate(() => window.rumbles.at(-1))).toBe(1);
  await page.evaluate(plugPad, false);
  await eventually(() => isDark(page)).toBe(false);
  await page.evaluate(plugPad, true);

  await runMenu(page, "Game", "Keys and gamepad");
  await button(page, "Change key X for A").click();
  await page.keyboard.press("F5");
  expect(await said()).toContain("F5 is kept for the app's shortcuts");
  await button(page, "Change key X for A").click();
  await page.keyboard.press("KeyC");
  expect(await said()).toContain("C now presses A. In exchange, X presses C.");
  await page.getByLabel("First button of the chord").selectOption("up");
  await page.getByLabel("Second button of the chord").selectOption("c");
  await button(page, "Add a gamepad button for Up + C").click();
  await setPad(page, PAD_A, true);
  await eventually(said).toContain("A now presses Up + C. It no longer presses A.");
  await setPad(page, PAD_A, false);
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await page.locator("dialog").waitFor({ state: "detached" });
  await setPad(page, PAD_A, true);
  await eventually(() => heldKeys(page)).toEqual(["c", "up"]);
  await setPad(page, PAD_A, false);

  // A key that is held counts in the frames that are stepped.
  await setPad(page, PAD_START, true);
  await page.getByText("Paused").waitFor();
  const pausedAt = await page.evaluate(emulatedSeconds);
  await page.keyboard.down("KeyC");
  // Each is released at once: on a busy computer a real press could last long enough to repeat.
  await page.evaluate(() => {
    for (const type of Array(12).fill(["keydown", "keyup"]).flat())
      window.dispatchEvent(new KeyboardEvent(type, { code: "F3", key: "F3" }));
  });
  const frames = ((await page.evaluate(emulatedSeconds)) - pausedAt) * 72;
  expect(Math.abs(frames - 11.5)).toBeLessThan(0.7);
  await eventually(() => isDark(page)).toBe(true);
  await page.keyboard.up("KeyC");
  await page.keyboard.press("Control+p");

  await page.keyboard.down("KeyC");
  const pitch = async () => {
    const { samples, sampleRate } = await listen(page);
    return Math.round(measurePitch(samples, sampleRate));
  };
  await eventually(pitch).toBe(440);
  await page.keyboard.press("F2");
  await eventually(pitch).toBe(220);
  await button(page, "1/2 speed").click();
  await page.keyboard.down("F4");
  await button(page, "4× speed").waitFor();
  await eventually(async () => (await listen(page)).peak).toBeLessThan(AUDIBLE);
  await page.keyboard.up("F4");
  for (let step = 0; step < 4; step++) await page.keyboard.press("Control+ArrowDown");
  await eventually(() => page.evaluate(() => window.Howler.masterGain.gain.value)).toBeCloseTo(0.4 ** 2, 3);

  // A square wave keeps its height between edges. Through the filter only the edges are left.
  const fullness = async () => {
    const sizes = (await listen(page)).samples.map(Math.abs).sort((first, second) => first - second);
    return sizes[sizes.length / 2] / sizes.at(-1);
  };
  await eventually(fullness).toBeGreaterThan(0.7);
  await page.keyboard.up("KeyC");
  await page.keyboard.press("Control+,");
  await button(page, "Sound").click();
  await page.getByLabel("Piezo filter").check();
  await page.keyboard.press("Escape");
  await page.locator("dialog").waitFor({ state: "detached" });
  await page.keyboard.down("KeyC");
  await eventually(async () => (await pitch()) > 0 && (await fullness()) < 0.15).toBe(true);
  await page.keyboard.press("Control+,");
  await eventually(() => heldKeys(page)).toEqual([]);
  await page.keyboard.up("KeyC");

  await page.reload();
  await page.locator(".glass canvas").waitFor();
  await runMenu(page, "Game", "Keys and gamepad");
  await button(page, "Change key C for A").waitFor();
  await button(page, "Reset to defaults").click();
  await button(page, "Change key X for A").waitFor();
});
