import { mkdirSync, readdirSync, readFileSync, rmdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Emulator } from "../../engine/emulator.ts";
import { readNote, withNote } from "../../engine/play/saves/note.ts";
import { identifyRom } from "../../engine/rom.ts";
import { toLink } from "../../engine/states/code.ts";
import { openState } from "../../engine/states/load.ts";
import { readState, readStateCode, saveState, saveStateCode } from "../../engine/states/state.ts";
import { fileAt, inVersion1 } from "../states/subjects.ts";
import { pocketcore, scratchFolder } from "../support/command.ts";
import { dropFiles, expectAccessible } from "../support/page.ts";
import { eventually, openApp, startCommand, WINDOW_TEST } from "../support/window.ts";
import { probeImage, probeRom, scratchFile } from "../window/files.ts";
import { exported, paste, pick, press, see, started, told } from "./page.ts";
import { demoEmulator } from "./stored.ts";

const KEY_B = "KeyZ";
const MARK = 0x5a;
const GUEST = "This is a guest game";
const MINUTE_MS = 60_000;

const secondsOf = (bytes) => readState({ name: "state", bytes }).header.seconds;
const state = (page) => exported(page, "Export as a picture");
const battery = (page) => exported(page, "Export the battery save");
const title = (page) => page.getByRole("heading", { level: 1 }).textContent();
const alert = (page) => page.getByRole("alert").textContent();

function ranFor(emulator, seconds) {
  emulator.runFor(seconds);
  return emulator;
}

test(
  "the command hands a code to the window as a link, and refuses a cut one itself",
  WINDOW_TEST,
  async () => {
    const code = saveStateCode(demoEmulator("demo:pet"));
    const address = await startCommand(["--serve", "--port=0", code]).address();
    expect((await (await fetch(new URL("launch.json", address))).json()).source).toBe(toLink(code));
    expect(pocketcore(["--serve", "--port=0", code.slice(0, -20)])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("truncated"),
    });
  },
);

describe("saves in the window", WINDOW_TEST, () => {
  test("a state of an earlier build of a demo runs on that build", async ({ skip }) => {
    const kept = inVersion1("sprig.png");
    const { sha1 } = readState(fileAt(kept)).header.rom;
    expect(sha1).not.toBe(demoEmulator("demo:pet").rom.sha1);
    const { page } = await openApp("Chromium", skip, [kept]);
    await started(page);
    expect(readState({ name: "state", bytes: await state(page) }).header.rom.sha1).toBe(sha1);
  });

  test("slots, undo, rewind and replays, and the same files on the command line", async ({ skip }) => {
    const rom = probeRom();
    const { page } = await openApp("Chromium", skip, [rom]);
    await started(page);
    await pick(page, "Replay", "Record from here");
    await see(page, /Recording a replay (?!0:00)/);
    await page.keyboard.press(KEY_B);
    await eventually(async () => (await battery(page))[0]).toBe(MARK);
    await press(page, "Stop");
    const replay = scratchFile("run.pcreplay", await exported(page, "Replay", "Export the last recording"));
    const played = pocketcore(["run", rom, "--replay", replay, "--dump", "eeprom:0+1", "--json"]);
    expect([played.status, JSON.parse(played.stdout).dumps]).toEqual([0, ["5a"]]);

    // While paused, time moves only by loading and rewinding.
    await press(page, "Pause");
    const late = await state(page);
    await page.keyboard.press("F5");
    await told(page, "State saved");
    await page.keyboard.down("Backspace");
    await see(page, "as far as it goes");
    await page.keyboard.up("Backspace");
    expect([secondsOf(await state(page)), (await battery(page))[0]]).toEqual([0, 0xff]);
    await page.keyboard.press("F5");
    await pick(page, "Undo save");
    await told(page, "The slot is as it was");
    await page.keyboard.press("F6");
    await page
      .getByRole("dialog")
      .getByText(/^Today, /)
      .waitFor();
    await press(page, "Save to Slot 2");
    await page.getByRole("button", { name: "Load Slot 2" }).waitFor();
    await expectAccessible(page);
    await press(page, "Load Quick save");
    await told(page, "Quick save loaded");
    expect(secondsOf(await state(page))).toBe(secondsOf(late));
    await pick(page, "Undo load");
    await told(page, "Load undone");
    expect(secondsOf(await state(page))).toBe(0);

    const [given, back] = [scratchFile("late.png", late), join(scratchFolder(), "later.png")];
    expect(pocketcore(["run", rom, "--load-state", given, "--seconds=1", "--save-state", back]).status).toBe(
      0,
    );
    await dropFiles(page, [back]);
    await see(page, GUEST);
    expect(secondsOf(await state(page))).toBeCloseTo(secondsOf(late) + 1, 5);

    await dropFiles(page, [replay]);
    await told(page, "exactly as it was recorded");
    expect((await battery(page))[0]).toBe(MARK);
    await press(page, "Back to my game");
    await told(page, "Resumed where you left off");
    expect((await battery(page))[0]).toBe(0xff);
  });

  test("a shared state finds its ROM, a bad one changes nothing, and a second tab keeps apart", async ({
    skip,
  }) => {
    const friend = ranFor(new Emulator(identifyRom({ name: "probe", bytes: probeImage() })), 1);
    friend.battery[0] = MARK;
    const picture = scratchFile("friend.png", saveState(friend));
    const { page } = await openApp("Chromium", skip, [picture]);
    await see(page, /friend\.png needs .* with SHA-1 [0-9a-f]{40}, for the Pokémon mini/);
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Open the ROM…")]);
    await chooser.setFiles(probeRom());
    await started(page);
    // With no save to protect, it is simply the player's game.
    expect([(await battery(page))[0], await page.getByText(GUEST).count()]).toEqual([MARK, 0]);

    const whole = saveState(friend);
    const withBios = new Emulator(friend.rom, { bios: { name: "bios", bytes: new Uint8Array(4096) } });
    for (const [name, bytes, message] of [
      ["cut.png", whole.slice(0, -40), /cut\.png is truncated/],
      ["flipped.png", whole.with(-30, ~whole.at(-30)), /flipped\.png is damaged/],
      ["photo.png", await page.screenshot(), /photo\.png is only a picture/],
      ["bios.png", saveState(withBios), /bios\.png is for another BIOS/],
    ]) {
      await dropFiles(page, [scratchFile(name, bytes)]);
      await eventually(() => alert(page)).toMatch(message);
    }
    expect(await page.locator(".play").getAttribute("data-status")).toBe("running");

    const rebuilt = new Emulator(
      identifyRom({ name: "rebuilt", bytes: Uint8Array.from([...probeImage(), 1]) }),
    );
    await dropFiles(page, [scratchFile("rebuilt.png", saveState(rebuilt))]);
    await see(page, "needs its ROM");
    await press(page, "Load it anyway");
    await see(page, GUEST);

    await paste(page, `Look! ${toLink(saveStateCode(ranFor(demoEmulator("demo:pet"), 500)))} :)`);
    await eventually(() => title(page)).toBe("Sprig");
    await started(page);
    expect(secondsOf(await state(page))).toBeGreaterThanOrEqual(500);

    friend.battery[0] = 7;
    await dropFiles(page, [scratchFile("other.png", saveState(friend))]);
    await see(page, GUEST);
    expect((await battery(page))[0]).toBe(7);

    const second = await page.context().newPage();
    await second.goto(toLink(saveStateCode(demoEmulator("demo:mini")), page.url().split("?")[0]));
    await see(second, "Another window is using your save");
    expect([await title(second), second.url()]).toEqual(["Pearl Dive", expect.not.stringContaining("#")]);
    await second.close();

    await press(page, "Back to my game");
    await told(page, "Resumed where you left off");
    expect((await battery(page))[0]).toBe(MARK);
    const [another] = await Promise.all([
      page.waitForEvent("filechooser"),
      pick(page, "Import a battery save"),
    ]);
    await another.setFiles(scratchFile("old.eep", new Uint8Array(8192).fill(3)));
    await told(page, "Battery save imported");
    expect((await battery(page))[0]).toBe(3);
  });

  test("a pet catches up or not, outlives a disk that refuses, and gives way only when asked", async ({
    skip,
  }) => {
    const first = await openApp("Electron", skip, ["demo:pet"]);
    const folder = join(first.profile, "saves");
    const file = join(folder, "sprig.demo-pet.v1.resume.png");
    const storedSeconds = () => secondsOf(readFileSync(file));
    function goBack(milliseconds) {
      const bytes = readFileSync(file);
      const pet = openState(readState({ name: file, bytes }));
      writeFileSync(file, withNote(saveState(pet), { ...readNote(bytes), time: Date.now() - milliseconds }));
    }
    await started(first.page);
    const second = await first.restart(() => goBack(1000 * 24 * 60 * MINUTE_MS));
    await see(second.page, "You were away for 1000 days");
    const before = storedSeconds();
    await press(second.page, "Catch up");
    await second.page.waitForFunction(() => document.querySelector("progress")?.value > 0);
    await press(second.page, "Cancel");
    await eventually(storedSeconds).toBeGreaterThan(before);
    expect(storedSeconds()).toBeLessThan(before + 300);

    // The choice is remembered.
    const { page, electron } = await second.restart(() => goBack(10 * MINUTE_MS));
    await started(page);
    await eventually(storedSeconds).toBeGreaterThan(before + 600);

    // A folder in the way of the temporary file makes every write fail, even for root.
    const obstacle = `${file}.${await electron.evaluate(() => process.pid)}.tmp`;
    await eventually(() => mkdirSync(obstacle)).toBeUndefined();
    await eventually(() => alert(page)).toMatch(/Cannot write the save/);
    await see(page, "not being saved");
    rmdirSync(obstacle);
    await page.getByText("not being saved").waitFor({ state: "hidden" });
    await press(page, "Dismiss");

    await pick(page, "Copy a link");
    await told(page, "Link copied");
    const link = await electron.evaluate(({ clipboard }) => clipboard.readText());
    expect([link.startsWith("pocketcore://"), link.length < 2000]).toEqual([true, true]);
    expect(readStateCode(link).header.seconds).toBeGreaterThan(600);

    const theirs = toLink(saveStateCode(ranFor(demoEmulator("demo:pet"), 400)));
    await electron.evaluate(({ app }, url) => app.emit("open-url", { preventDefault() {} }, url), theirs);
    await see(page, GUEST);
    await eventually(() => readdirSync(folder)).toContain("sprig.demo-pet.v1.guest-1.png.previous");
    expect(storedSeconds()).toBeGreaterThan(600);
    await press(page, "Make this my game…");
    await press(page, "Replace mine");
    await eventually(storedSeconds).toBeLessThan(600);
    expect(secondsOf(readFileSync(join(folder, "sprig.demo-pet.v1.replaced.png")))).toBeGreaterThan(600);

    await pick(page, "Start afresh");
    await press(page, "Start afresh");
    await eventually(storedSeconds).toBeLessThan(400);
  });
});
