import { describe, expect, test } from "vitest";
import { darkShare, glassPicture, listen } from "../support/page.ts";
import { measurePitch } from "../support/pitch.ts";
import { eventually, HOSTS, openApp, WINDOW_TEST } from "../support/window.ts";
import { probeImage, probeRom, scratchFile } from "./files.ts";

const KEY_A = "KeyX";
const KEY_B = "KeyZ";
const AUDIBLE = 0.02;

/** What the probe cartridge shows. */
async function shown(page) {
  const share = await darkShare(page);
  if (share < 0.1) return "blank";
  return share < 0.55 ? "mark" : "dark";
}

const button = (page, name) => page.getByRole("button", { name, exact: true });

describe.each(HOSTS)("playing in %s", WINDOW_TEST, (host) => {
  test("one click starts the demo; a key changes the picture, and sound reaches Howler's output", async ({
    skip,
  }) => {
    const { page } = await openApp(host, skip);
    await page.locator('[data-demo="demo:mini"]').click();
    await eventually(() => darkShare(page)).toBeGreaterThan(0.02);
    await listen(page);
    const title = await glassPicture(page);
    let peak = 0;
    await eventually(async () => {
      await page.keyboard.press(KEY_A);
      peak = Math.max(peak, (await listen(page)).peak);
      return peak > AUDIBLE && !title.equals(await glassPicture(page));
    }).toBe(true);
  });

  test("a held key is seen, heard at its pitch and shown; losing the focus releases it", async ({ skip }) => {
    const { page } = await openApp(host, skip, [probeRom()]);
    await eventually(() => shown(page)).toBe("blank");
    await eventually(async () => (await listen(page)).peak).toBeLessThan(AUDIBLE);
    await page.keyboard.down(KEY_A);
    await eventually(() => shown(page)).toBe("dark");
    expect(await button(page, "A").getAttribute("aria-pressed")).toBe("true");
    await eventually(async () => {
      const { samples, sampleRate } = await listen(page);
      return measurePitch(samples, sampleRate);
    }).toBeCloseTo(440, 0);

    await button(page, "Mute").click();
    await eventually(async () => (await listen(page)).peak).toBeLessThan(AUDIBLE);
    await page.evaluate(() => window.dispatchEvent(new Event("blur")));
    await eventually(() => shown(page)).toBe("blank");
  });

  test("pause stops the machine and its sound, and reset starts it again", async ({ skip }) => {
    const { page } = await openApp(host, skip, [probeRom()]);
    await button(page, "A").hover();
    await page.mouse.down();
    await eventually(async () => (await listen(page)).peak).toBeGreaterThan(AUDIBLE);
    await eventually(() => shown(page)).toBe("dark");
    await page.keyboard.press("Control+p");
    await page.getByText("Paused").waitFor();
    await page.mouse.up();
    await eventually(async () => (await listen(page)).peak).toBeLessThan(AUDIBLE);
    expect(await shown(page)).toBe("dark");
    await button(page, "Reset").click();
    await eventually(() => shown(page)).toBe("blank");
  });

  test("an instant tap reaches the machine, and what it saves is there after a restart", async ({ skip }) => {
    const first = await openApp(host, skip, [probeRom()]);
    await first.page.locator(".glass canvas").waitFor();
    // The cartridge is running once it answers A.
    await first.page.keyboard.down(KEY_A);
    await eventually(() => shown(first.page)).toBe("dark");
    await first.page.keyboard.up(KEY_A);
    await eventually(() => shown(first.page)).toBe("blank");
    await first.page.evaluate((code) => {
      for (const type of ["keydown", "keyup"])
        window.dispatchEvent(new KeyboardEvent(type, { code, key: "?" }));
    }, KEY_B);
    await eventually(() => shown(first.page)).toBe("mark");
    // Electron waits for the save as it closes. A browser cannot, so there the game is left first.
    if (host === "Chromium") {
      await button(first.page, "Back to the library").click();
      await first.page.getByText("Try a demo").waitFor();
    }
    const { page } = await first.restart();
    await eventually(() => shown(page)).toBe("mark");
  });

  test("a ROM that runs wild, and a worker that dies, leave the app standing", async ({ skip }) => {
    const wild = Uint8Array.from(
      { length: 0x10000 },
      (_, index) => Math.imul(index * index, 0x9e3779b1) >>> 24,
    );
    wild.set(probeImage().subarray(0, 0x21d0));
    const { page, choose } = await openApp(host, skip, [scratchFile("wild.min", wild)]);
    await page.locator(".glass canvas").waitFor();
    await page.waitForTimeout(1000);
    expect(await page.getByRole("alert").count()).toBe(0);

    await page.evaluate(() => {
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (message, ...rest) {
        if (message.kind === "start") window.playingWorker = this;
        post.call(this, message, ...rest);
      };
    });
    await choose([probeRom()]);
    await page.waitForFunction(() => "playingWorker" in window);
    await page.evaluate(() => window.playingWorker.terminate());
    await page.getByText("The emulator stopped responding.").waitFor();
    await button(page, "Start again").click();
    await page.locator('[data-status="running"]').waitFor();
    await page.keyboard.down(KEY_A);
    await eventually(() => shown(page)).toBe("dark");
  });
});

test("a game runs where there is no sound at all", WINDOW_TEST, async ({ skip }) => {
  const { page } = await openApp("Chromium", skip, [probeRom()]);
  await page.addInitScript(() =>
    Object.assign(window, { AudioContext: undefined, webkitAudioContext: undefined }),
  );
  await page.reload();
  await page.locator(".glass canvas").waitFor();
  await page.keyboard.down(KEY_A);
  await eventually(() => shown(page)).toBe("dark");
  expect(await page.evaluate(() => window.Howler.ctx)).toBeNull();
});
