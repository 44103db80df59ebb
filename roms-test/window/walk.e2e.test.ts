import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { identifyRom } from "../../engine/rom.ts";
import { openState } from "../../engine/states/load.ts";
import { readState } from "../../engine/states/state.ts";
import { assemblePet } from "../support/assemble.ts";
import { darkShare, dropFiles, expectAccessible, expectToast, runMenu } from "../support/page.ts";
import { eventually, HOSTS, openApp, PATIENCE_MS, ROOT } from "../support/window.ts";
import { markProbe, probeRom, scratchFile } from "./files.ts";

const NOTE = "Walk the dog";

const click = (page, name) => page.getByRole("button", { name, exact: true }).click();
const peek = ({ machine }, space, address) => machine.spaces.find(({ name }) => name === space).peek(address);

/** For each machine: a ROM that is no demo, a way to play it, and the trace which that leaves in a state. */
function games() {
  const pda = Buffer.concat([readFileSync(join(ROOT, "firmware/pda-demo/pda-demo.elf")), Buffer.alloc(4)]);
  return [
    {
      title: "Probe",
      rom: probeRom(),
      play: markProbe,
      wasPlayed: (emulator) => peek(emulator, "eeprom", 0) === 0x5a,
    },
    {
      title: "pet.bin",
      rom: scratchFile("pet.bin", assemblePet(new URL("pet-probe.s", import.meta.url)).image),
      async play(page) {
        await page.getByLabel("Device").selectOption("tamagotchi");
        await page.getByRole("img", { name: /Tamagotchi.* screen/ }).waitFor();
      },
      button: "A",
      wasPlayed: (emulator) => peek(emulator, "data", 0x100) === 5,
    },
    {
      title: "pda.elf",
      rom: scratchFile("pda.elf", pda),
      async play(page) {
        await eventually(() => darkShare(page)).toBeGreaterThan(0.05);
        // 1 opens the notepad, and the next letters fill the time that takes.
        await page.keyboard.type(`1zzzz ${NOTE}`);
      },
      wasPlayed: (emulator) => Buffer.from(emulator.battery).includes(NOTE),
    },
  ];
}

async function playing(page, { title }) {
  await page.locator(".toolbar").getByRole("heading", { name: title }).waitFor();
}

/** Exports the running game's state, and gives its path if it shows that the game was played. */
async function exportPlayed({ page, save }, game) {
  const path = await save(() => runMenu(page, "Saves", "Export as a picture"));
  const read = (name) => ({ name, bytes: new Uint8Array(readFileSync(name)) });
  const emulator = openState(readState(read(path)), { rom: identifyRom(read(game.rom)) });
  return game.wasPlayed(emulator) ? path : undefined;
}

test.for(HOSTS)(
  "%s: each machine is played, resumed and shared",
  { timeout: 8 * PATIENCE_MS },
  async (host, { skip }) => {
    const all = games();
    const first = await openApp(host, skip);
    await first.page.getByRole("button", { name: "Play Sprig" }).waitFor();
    await expectAccessible(first.page);
    for (const game of all) {
      await first.choose([game.rom]);
      await playing(first.page, game);
      await game.play(first.page);
      await eventually(async () => {
        if (game.button !== undefined) await click(first.page, game.button);
        return exportPlayed(first, game);
      }).toBeDefined();
      await expectToast(first.page, "State saved", () => first.page.keyboard.press("F5"));
      await expectAccessible(first.page);
    }
    // A browser gives a closing page no time to save.
    if (host === "Chromium") {
      await click(first.page, "Back to the library");
      await first.page.getByText("Your library").waitFor();
    }

    const second = await first.restart();
    // A slow run can take long enough for the pet to ask about the time away.
    const carryOn = second.page.getByRole("dialog").getByRole("button", { name: "Carry on" });
    await second.page.addLocatorHandler(carryOn, (button) => button.click());
    const states = [];
    for (const game of all) {
      await second.page.getByRole("button", { name: `Resume ${game.title}` }).click();
      await playing(second.page, game);
      states.push(await exportPlayed(second, game));
      await second.page.keyboard.press("F6");
      await second.page.getByRole("dialog").getByRole("button", { name: "Load Quick" }).waitFor();
      await expectAccessible(second.page);
      await second.page.keyboard.press("Escape");
      await click(second.page, "Back to the library");
    }
    expect(states).not.toContain(undefined);

    const friend = await openApp(host, skip);
    await friend.choose(all.map(({ rom }) => rom));
    await eventually(() => friend.page.locator(".rom").count()).toBe(all.length);
    for (const [index, game] of all.entries()) {
      await dropFiles(friend.page, [states[index]]);
      await playing(friend.page, game);
      expect(await exportPlayed(friend, game)).toBeDefined();
    }

    await friend.page.keyboard.press("F1");
    await friend.page.getByRole("dialog").waitFor();
    const shortcuts = await friend.page.locator(".shortcuts dd").allTextContents();
    expect(shortcuts).toEqual([...new Set(shortcuts)]);
    await expectAccessible(friend.page);
    await friend.page.keyboard.press("Escape");
    await runMenu(friend.page, "File", "Settings");
    await friend.page.getByLabel("Theme").selectOption("Dark");
    for (const section of await friend.page.locator(".settings-tab").all()) {
      await section.click();
      await expectAccessible(friend.page);
    }
  },
);
