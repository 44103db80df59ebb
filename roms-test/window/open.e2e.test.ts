import { truncateSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../support/command.ts";
import { dropFiles } from "../support/page.ts";
import { eventually, HOSTS, openApp, WINDOW_TEST } from "../support/window.ts";
import { probeImage, probeRom, scratchFile } from "./files.ts";

/** An ARM program for the bare board. It echoes one line of its console, then exits. */
const ECHO = Uint32Array.of(
  0xe3a00007, // mov r0, #SYS_READC
  0xef123456, // swi semihosting
  0xe3a01a01, // mov r1, #0x1000
  0xe5c10000, // strb r0, [r1]
  0xe350000a, // cmp r0, #'\n'
  0xe3a00003, // mov r0, #SYS_WRITEC
  0xef123456, // swi semihosting
  0x1afffff7, // bne 0
  0xe3a00018, // mov r0, #SYS_EXIT
  0xe3a01802, // mov r1, #0x20000
  0xe3811026, // orr r1, r1, #0x26: the application has ended
  0xef123456, // swi semihosting
);

/** The two halves of 4-bit program that is a single jump to itself at the reset address. */
function hexPair() {
  const folder = scratchFolder();
  const half = (name) => scratchFile(name, ":0101000000FE\n:00000001FF\n", folder);
  return [half("loopl.hex"), half("looph.hex")];
}

const heading = (page) => page.getByRole("heading", { level: 1 }).textContent();
const alert = (page) => page.getByRole("alert").textContent();

describe.each(HOSTS)("opening in %s", WINDOW_TEST, (host) => {
  test("a ROM opens by dialog and by drop, and bad files are explained while it plays on", async ({
    skip,
  }) => {
    const { page, choose } = await openApp(host, skip);
    await choose([probeRom()]);
    await eventually(() => heading(page)).toBe("Probe");

    const huge = scratchFile("huge.min", "");
    truncateSync(huge, 2 ** 32);
    const game = await page.locator(".glass").elementHandle();
    // A drop must aim at the holder, because the canvas inside it can be swapped at any moment.
    const holderIsTarget = () =>
      game.evaluate((glass) => {
        const { x, y, width, height } = glass.getBoundingClientRect();
        return document.elementFromPoint(x + width / 2, y + height / 2) === glass;
      });
    await eventually(holderIsTarget).toBe(true);
    for (const [paths, message] of [
      [[scratchFile("empty.min", "")], /empty\.min is empty/],
      [[scratchFile("cut.min", probeImage().subarray(0, 0x21b0))], /cut\.min.*(truncated|cut|short)/],
      [[huge], /huge\.min is too large/],
      [[scratchFile("<b>notes.txt", "Buy milk.")], /<b>notes\.txt is not a recognised ROM/],
      [[probeRom(), scratchFile("other.min", "")], /other\.min is empty/],
    ]) {
      await dropFiles(page, paths);
      await eventually(() => alert(page)).toMatch(message);
    }
    expect(await game.evaluate((glass) => glass.isConnected)).toBe(true);
    expect(await page.locator(".play").getAttribute("data-status")).toBe("running");

    await dropFiles(page, [probeRom()]);
    await eventually(() => game.evaluate((glass) => glass.isConnected)).toBe(false);
    expect([await heading(page), await page.getByRole("alert").count()]).toEqual(["Probe", 0]);
  });

  test("an unknown file runs on a chosen machine, here a board with only a console", async ({ skip }) => {
    const { page, choose } = await openApp(host, skip);
    await choose([scratchFile("echo.bin", new Uint8Array(ECHO.buffer))]);
    await page.getByLabel("Machine", { exact: true }).selectOption("arm720t");
    await page.getByRole("button", { name: "Run", exact: true }).click();
    await page.getByLabel("Serial input").fill("<i>héllo");
    await page.keyboard.press("Enter");
    await page.getByText("The program ended with status 0.").waitFor();
    expect(await page.getByRole("log").textContent()).toBe("<i>héllo\n");
    await page.getByRole("button", { name: "Run again" }).click();
    await eventually(() => page.getByRole("log").textContent()).toBe("");
  });

  test("a pair of files opens together, and can be moved to another device", async ({ skip }) => {
    const { page, choose } = await openApp(host, skip);
    const [low, high] = hexPair();
    await choose([low]);
    if (host === "Chromium") {
      await eventually(() => alert(page)).toMatch(/looph\.hex.*both files/);
      await dropFiles(page, [low, high]);
    }
    await eventually(() => heading(page)).toBe("loopl.hex");
    await page.getByLabel("Device").selectOption("tamagotchi");
    await page.getByRole("img", { name: /Tamagotchi.* screen/ }).waitFor();
  });
});

test("the command hands both files of a pair to the browser", WINDOW_TEST, async ({ skip }) => {
  const { page } = await openApp("Chromium", skip, [hexPair()[1]]);
  await eventually(() => heading(page)).toBe("looph.hex");
});
