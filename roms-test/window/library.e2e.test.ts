import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { decode } from "fast-png";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { WaveFile } from "wavefile";
import { scratchFolder } from "../support/command.ts";
import { darkShare, dropFiles, expectAccessible, expectToast, runMenu } from "../support/page.ts";
import { eventually, HOSTS, openApp, ROOT, WINDOW_TEST } from "../support/window.ts";
import { markProbe, probeImage, probeRom, scratchFile } from "./files.ts";

const TITLE_OFFSET = 0x21b0;
const PET = readFileSync(join(ROOT, "firmware/pet-demo/sprig.bin"));
const DEVICE_FILE = join(ROOT, "roms-test/e0c6s46/devices/version-1.yaml");

/** A raw image for the Series 5, which fills sector 1 of its card with the letter Z. */
const CARD_WRITER = Uint32Array.of(
  0xe3a00311, // mov r0, #0x44000000: the card's task file
  0xe3a01001, // mov r1, #1
  0xe5c01002, // strb r1, [r0, #2]: the count
  0xe5c01003, // strb r1, [r0, #3]: the sector
  0xe3a010e0, // mov r1, #0xE0
  0xe5c01006, // strb r1, [r0, #6]: LBA
  0xe3a01030, // mov r1, #0x30
  0xe5c01007, // strb r1, [r0, #7]: WRITE SECTORS
  0xe3a0105a, // mov r1, #'Z'
  0xe5c01000, // strb r1, [r0]
  0xeafffffd, // b .-4
);

function cartridge(title) {
  const image = probeImage();
  image.set(Buffer.from(title), TITLE_OFFSET);
  return image;
}

const titles = (page) => page.locator(".rom .card-title").allTextContents();
const click = (page, name) => page.getByRole("button", { name, exact: true }).click();
const playing = (page, title) => page.locator(".toolbar").getByRole("heading", { name: title }).waitFor();

async function restarting(page, action) {
  const before = await page.locator(".play").elementHandle();
  await action();
  await eventually(() => before.evaluate((element) => element.isConnected)).toBe(false);
}

describe.each(HOSTS)("the library in %s", WINDOW_TEST, (host) => {
  test("ROMs are added, searched, equipped and removed, and outlive their files", async ({ skip }) => {
    const { page, choose, restart } = await openApp(host, skip);
    const folder = scratchFolder();
    mkdirSync(join(folder, "pets"));
    scratchFile(
      "frog é.bin",
      PET.map((byte, index) => (index === PET.length - 1 ? byte ^ 1 : byte)),
      join(folder, "pets"),
    );
    scratchFile("alpha.min", cartridge("Alpha"), folder);
    scratchFile("notes.txt", "Buy milk.", folder);
    const zip = scratchFile(
      "two.zip",
      zipSync({ "a/bravo.min": cartridge("Bravo"), "delta.min": cartridge("Delta") }),
    );

    await choose([folder], () => click(page, "Add a folder"));
    await eventually(() => titles(page)).toEqual(["Alpha", "frog é.bin"]);
    await expectToast(page, "Already in the library", () => dropFiles(page, [folder]));
    await page.keyboard.press("Control+f");
    await page.keyboard.type("FROG E.");
    await eventually(() => titles(page)).toEqual(["frog é.bin"]);
    rmSync(folder, { recursive: true });

    await page.getByRole("button", { name: "Play frog é.bin" }).click();
    await playing(page, "frog é.bin");
    await choose([DEVICE_FILE], () => runMenu(page, "Game", "Device", "From a file"));
    await page.getByRole("img", { name: "Pocket Frog screen" }).waitFor();

    await dropFiles(page, [zip]);
    await page.getByText("two.zip holds 2 ROMs.").waitFor();
    await expectAccessible(page);
    await click(page, "a/bravo.min");
    await playing(page, "Bravo");
    await choose([scratchFile("short.min", "x")], () => runMenu(page, "Game", "BIOS", "From a file"));
    await page.getByText("short.min is not a Pokémon mini BIOS").waitFor();
    const bios = join(ROOT, "firmware/mini-bios/bios.min");
    await restarting(page, () => choose([bios], () => runMenu(page, "Game", "BIOS", "From a file")));
    await markProbe(page);
    await click(page, "Back to the library");
    await page.locator(".rom canvas:visible").first().waitFor();
    await page.getByRole("button", { name: "Remove Alpha" }).press("Enter");
    await click(page, "Remove");
    await eventually(() => titles(page)).toEqual(["Bravo", "frog é.bin"]);
    await runMenu(page, "File", "Settings");
    await page.getByLabel("Theme").selectOption("Dark");
    await expectAccessible(page);

    const again = (await restart()).page;
    await eventually(() => titles(again)).toEqual(["Bravo", "frog é.bin"]);
    expect(await again.locator("html").getAttribute("data-theme")).toBe("dark");
    expect(await again.locator(".rom").last().textContent()).toMatch(/Pocket Frog.*Played/);
    await expectAccessible(again);
    await runMenu(again, "File", "Open recent", "frog");
    await again.getByRole("img", { name: "Pocket Frog screen" }).waitFor();
    await dropFiles(again, [scratchFile("renamed.rom", cartridge("Bravo"))]);
    await playing(again, "Bravo");
    await runMenu(again, "Game", "BIOS");
    await again.getByRole("menuitemcheckbox", { name: "bios.min", checked: true }).waitFor();
    await expectAccessible(again);
  });

  test("a screenshot, a GIF, a WAV file and a card's image come out whole", async ({ skip }) => {
    const { page, choose, save } = await openApp(host, skip, [probeRom()]);
    await playing(page, "Probe");
    await page.keyboard.press("Control+Shift+G");
    await page.keyboard.press("Control+Shift+A");
    await page.getByRole("button", { name: "Stop WAV" }).waitFor();
    await markProbe(page);
    await page.getByRole("button", { name: "A", exact: true }).hover();
    await page.mouse.down();
    await eventually(() => darkShare(page)).toBeGreaterThan(0.5);
    await page.mouse.up();
    await eventually(() => darkShare(page)).toBeLessThan(0.5);
    const shot = await save(() => page.keyboard.press("F9"));
    expect(shot).toMatch(/Probe [\d-]{10} [\d.]{8}\.png$/);
    const { width, height } = decode(readFileSync(shot));
    expect(width / height).toBeCloseTo(96 / 64, 0);

    const gif = readFileSync(await save(() => click(page, "Stop GIF")));
    const film = await page.evaluate(
      async (bytes) => {
        const decoder = new ImageDecoder({ data: Uint8Array.from(bytes), type: "image/gif" });
        const { image } = await decoder.decode();
        return { width: image.displayWidth, frames: decoder.tracks.selectedTrack.frameCount };
      },
      [...gif],
    );
    expect(film.width).toBeGreaterThanOrEqual(4 * 96);
    expect(film.frames).toBeGreaterThanOrEqual(3);
    const wav = new WaveFile(readFileSync(await save(() => click(page, "Stop WAV"))));
    expect(wav.fmt.sampleRate).toBe(48_000);
    expect(wav.getSamples().some((sample) => Math.abs(sample) > 1000)).toBe(true);

    const raw = scratchFile("writer.bin", new Uint8Array(CARD_WRITER.buffer));
    await choose([raw]);
    await page.getByLabel("Machine", { exact: true }).selectOption("series5");
    await click(page, "Run");
    await playing(page, "writer.bin");
    const image = Buffer.alloc(8 * 512).fill("files", 1024, 1600);
    await runMenu(page, "Game", "CompactFlash");
    await click(page, "New card");
    await page.getByText("Card 1").waitFor();
    await choose([scratchFile("odd.img", "x")], () => click(page, "Import an image…"));
    await page.getByText("odd.img is not a raw disk image").waitFor();
    await choose([scratchFile("mine.img", image)], () => click(page, "Import an image…"));
    await restarting(page, () => click(page, "Insert mine"));
    image.fill("Z", 512, 1024);
    const exportsWritten = async () =>
      image.equals(readFileSync(await save(() => click(page, "Export mine"))));
    await runMenu(page, "Game", "CompactFlash");
    await eventually(exportsWritten).toBe(true);
    await page.keyboard.press("Escape");
    await click(page, "Back to the library");
    await page.getByText("Try a demo").waitFor();
    await choose([raw]);
    await playing(page, "writer.bin");
    await runMenu(page, "Game", "CompactFlash");
    await restarting(page, () => click(page, "Eject mine"));
    await runMenu(page, "Game", "CompactFlash");
    await page.getByRole("button", { name: "Insert mine" }).waitFor();
    await expectAccessible(page);
    expect(await exportsWritten()).toBe(true);
  });
});
