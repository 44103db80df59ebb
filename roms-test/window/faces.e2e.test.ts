import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { decode } from "fast-png";
import { expect, test } from "vitest";
import { darkShare, glassPicture } from "../support/page.ts";
import { eventually, openApp, WINDOW_TEST } from "../support/window.ts";
import { probeRom } from "./files.ts";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core"), "utf8");

const key = (page, name) => page.locator(".face").getByRole("button", { name, exact: true });
const held = (page) =>
  page
    .locator('.face [aria-pressed="true"]')
    .evaluateAll((keys) => keys.map(({ ariaLabel }) => ariaLabel).sort());

async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

async function violations(page) {
  await page.evaluate(AXE);
  const result = await page.evaluate(() => window.axe.run(".face"));
  return result.violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

/** Gives what the page has sent to the machine since the last call. */
async function overhear(page) {
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    window.gestures = [];
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.kind === "gesture") window.gestures.push(message.gesture);
      post.call(this, message, ...rest);
    };
  });
  return () => page.evaluate(() => window.gestures.splice(0));
}

const strokes = (gestures) => gestures.map(({ key, down }) => `${down ? "+" : "-"}${key}`).join(" ");

test(
  "buttons work by several fingers, by the keyboard's focus and in a tiny window",
  WINDOW_TEST,
  async ({ skip }) => {
    const { page } = await openApp("Chromium", skip, [probeRom()]);
    const touchscreen = await page.context().newCDPSession(page);
    async function touch(type, fingers) {
      const touchPoints = await Promise.all(
        fingers.map(async (name, id) => ({ id, ...(await middleOf(key(page, name))) })),
      );
      await touchscreen.send("Input.dispatchTouchEvent", { type, touchPoints });
    }
    const dark = async () => (await darkShare(page)) > 0.55;
    expect(await key(page, "A").locator("kbd").getAttribute("data-cap")).toBe("X");
    expect(await violations(page)).toEqual([]);

    await touch("touchStart", ["Left", "A"]);
    await eventually(() => held(page)).toEqual(["A", "Left"]);
    await eventually(dark).toBe(true);
    await touch("touchMove", ["Up", "A"]);
    await eventually(() => held(page)).toEqual(["A", "Up"]);
    await touch("touchCancel", []);
    await eventually(() => held(page)).toEqual([]);
    await eventually(dark).toBe(false);

    await page.setViewportSize({ width: 240, height: 330 });
    await eventually(async () => (await page.locator(".glass").boundingBox()).width).toBe(2 * 102);
    await key(page, "A").focus();
    await page.keyboard.down("Enter");
    await eventually(dark).toBe(true);
    await page.keyboard.press("Shift+Tab");
    await eventually(dark).toBe(false);
  },
);

test(
  "a PDA's modifiers latch, its typed keys light up and its pen reaches the strips",
  WINDOW_TEST,
  async ({ skip }) => {
    const { page } = await openApp("Chromium", skip, ["demo:pda"]);
    await eventually(() => darkShare(page)).toBeGreaterThan(0.05);
    expect(await page.locator(".face").getByRole("button").count()).toBe(56);
    expect(await violations(page)).toEqual([]);
    const sent = await overhear(page);

    // Fn with Space switches the backlight, which is blue-green where the reflector is yellow-green.
    async function backlit() {
      const [red, , blue] = decode(await glassPicture(page)).data.subarray(3 * 1300);
      return blue > red;
    }
    expect(await backlit()).toBe(false);
    await key(page, "Fn").click();
    await eventually(() => held(page)).toEqual(["Fn"]);
    await key(page, "Space").click();
    await eventually(backlit).toBe(true);
    expect(strokes(await sent())).toBe("+fn +space -space -fn");

    const glass = await page.locator(".glass").boundingBox();
    await page.mouse.click(glass.x + 4 - 30, glass.y + 4 + 260);
    expect((await sent()).at(0)).toEqual({ kind: "pen", x: -30, y: 260, down: true });

    await page.evaluate(() => {
      window.lit = new Set();
      const note = (changes) => changes.map(({ target }) => window.lit.add(target.ariaLabel));
      new MutationObserver(note).observe(document.querySelector(".face"), {
        subtree: true,
        attributeFilter: ["aria-pressed"],
      });
    });
    await page.keyboard.type("@");
    await eventually(() => page.evaluate(() => [...window.lit].sort())).toEqual(["4", "Fn"]);
    await eventually(() => held(page)).toEqual([]);
    await sent();

    await key(page, "Esc").focus();
    for (const stroke of ["ArrowDown", "ArrowRight", "Enter"]) await page.keyboard.press(stroke);
    expect(strokes(await sent())).toBe("+w -w");
  },
);
