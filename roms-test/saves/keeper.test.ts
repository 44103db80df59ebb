import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { InputError } from "../../cores/kit/input-error.ts";
import { takeSnapshot } from "../../cores/kit/snapshot.ts";
import { Emulator } from "../../engine/emulator.ts";
import { Keeper } from "../../engine/play/saves/keeper.ts";
import { readNote } from "../../engine/play/saves/note.ts";
import { foldChanges } from "../../engine/play/saves/resume.ts";
import { identifyRom } from "../../engine/rom.ts";
import { loadState, openState } from "../../engine/states/load.ts";
import { emulatorFor } from "../../engine/states/match.ts";
import { changedPages } from "../../engine/states/pages.ts";
import { readState, saveState } from "../../engine/states/state.ts";
import { assembleMini } from "../support/assemble.ts";
import { demoEmulator, demoFiles } from "./stored.ts";

const EEPROM = "pokemon-mini.v1.eep";
const HOUR_MS = 3_600_000;
const DATE_RECORD = 0x1ff6;

/** A store in memory, which keeps previous copies as the real ones do. */
function memoryDisk() {
  const files = new Map();
  const disk = {
    files,
    broken: false,
    load: async (key) => files.get(key),
    async store(key, bytes) {
      if (disk.broken) throw new InputError("The disk is full.");
      if (files.has(key)) files.set(`${key}.previous`, files.get(key));
      files.set(key, bytes);
    },
  };
  return disk;
}

async function start(disk, source, clock = { now: 0 }) {
  const emulator = typeof source === "string" ? demoEmulator(source) : source;
  const problems = [];
  const files = demoFiles(disk, emulator, (problem) => problems.push(problem));
  const keeper = new Keeper(emulator, {
    now: () => clock.now,
    write: (file, bytes) => files.write(file, bytes),
    giveDate: () => emulator.queue({ kind: "date", secondsSince2000: clock.now / 1000 }),
  });
  const stored = await files.readGame();
  files.setAsideUnusable(stored, keeper.resume(stored, false).unusable);
  async function play(seconds = 0.1) {
    emulator.runFor(seconds);
    keeper.beat();
    await files.queue.flush();
  }
  return { emulator, keeper, files, problems, play };
}

function differingFields(first, second) {
  const others = takeSnapshot(second.machine);
  return [...takeSnapshot(first.machine)]
    .filter(([name, value]) =>
      typeof value === "number"
        ? value !== others.get(name)
        : changedPages(new Uint8Array(value.buffer), new Uint8Array(others.get(name).buffer)).length > 0,
    )
    .map(([name]) => name);
}

test("a game that saves only when switched off does so on leaving, and resumes still switched on", async () => {
  const source = readFileSync(new URL("../window/probe.s", import.meta.url), "utf8")
    .replace("../../", "")
    .replace("#KEY_B", "#KEY_POWER")
    .replace("#KEY_B", "#KEY_A")
    .replace("jrl  show", "halt");
  const game = () => new Emulator(identifyRom({ name: "off.min", bytes: assembleMini(source).image }));
  const disk = memoryDisk();
  const first = await start(disk, game());
  await first.play(1);
  expect(disk.files.get(EEPROM)[0]).toBe(0xff);
  first.keeper.saveAll();
  await first.files.queue.flush();
  expect([disk.files.get(EEPROM).length, disk.files.get(EEPROM)[0]]).toEqual([8192, 0x5a]);

  const { emulator } = await start(disk, game());
  expect(emulator.battery[0]).toBe(0x5a);
  expect(differingFields(emulator, first.emulator)).toEqual([expect.stringMatching(/^eeprom\./)]);
});

test("a resumed game gets today's date, and its seconds counter runs on", async () => {
  const disk = memoryDisk();
  const first = await start(disk, "demo:mini");
  first.emulator.queue({ kind: "date", secondsSince2000: 0 });
  await first.play(2.5);
  const { emulator } = await start(disk, "demo:mini", { now: 49 * HOUR_MS });
  emulator.runFor(0.1);
  // The count 2, then 2000-01-03 01:00:00, then their sum.
  expect([...emulator.battery.slice(DATE_RECORD)]).toEqual([2, 0, 0, 0, 1, 3, 1, 0, 0, 7]);
  expect(emulator.machine.spaces[0].peek(0x2009)).toBe(2);
});

test("my own state leaves the shared memory as it is now", async () => {
  const { emulator, keeper, play } = await start(memoryDisk(), "demo:mini");
  await play();
  const slot = readState({ name: "slot", bytes: keeper.snapshot() });
  emulator.battery[0x1000] = 7;
  await play();
  keeper.jump(() => loadState(emulator, slot), false);
  expect([emulator.toSeconds(emulator.tick), emulator.battery[0x1000]]).toEqual([0.1, 7]);
});

test.each(["demo:mini", "demo:pet", "demo:pda"])(
  "someone else's state of %s never reaches my files until I adopt it",
  async (demo) => {
    const stranger = demoEmulator(demo);
    stranger.runFor(0.3);
    const theirs = readState({ name: "theirs", bytes: saveState(stranger) });
    const disk = memoryDisk();
    const { emulator, keeper, files, play } = await start(disk, demo);
    await play();
    keeper.jump(() => loadState(emulator, theirs), true);
    await files.queue.flush();
    const own = () => [...disk.files].filter(([key]) => !key.includes("guest"));
    const before = own();
    await play();
    keeper.saveAll();
    await files.queue.flush();
    expect(own()).toEqual(before);
    expect(readNote(disk.files.get(files.keyOf("guest"))).guest).toBe(true);

    keeper.adopt();
    await files.queue.flush();
    expect((await start(disk, demo)).emulator.tick).toBe(emulator.tick);
  },
);

test("a PDA comes back exactly from a state and a small file of changes", async () => {
  const disk = memoryDisk();
  const { emulator, files, play } = await start(disk, "demo:pda");
  const noise = Uint8Array.from({ length: 0x40000 }, (_, index) => Math.imul(index ** 2, 0x9e3779b1) >>> 24);
  emulator.battery.set(noise, 0x500000);
  await play();
  emulator.battery.set([1, 2, 3], 0x500100);
  await play();
  const size = (file) => disk.files.get(files.keyOf(file)).length;
  expect(size("changes")).toBeLessThan(size("state") / 10);
  expect(differingFields((await start(disk, "demo:pda")).emulator, emulator)).toEqual([]);

  // Once the whole state is written again, the older changes must not be applied to it.
  emulator.battery.set(noise, 0x600000);
  await play();
  await play();
  expect(size("state")).toBeGreaterThan(size("changes"));
  expect(differingFields((await start(disk, "demo:pda")).emulator, emulator)).toEqual([]);
});

test("a PDA that runs as a guest is stored at every beat, apart from the player's own", async () => {
  const disk = memoryDisk();
  const { emulator, keeper, files, play } = await start(disk, "demo:pda");
  await play();
  keeper.jump(() => {}, true);
  const ownTick = emulator.tick;
  for (const value of [1, 2, 3]) {
    emulator.battery[0x500000 + value] = value;
    await play();
  }
  const state = await files.read(files.keyOf("guest"));
  const bytes = foldChanges(emulator, state, await files.readChanges(files.guestSlot, state));
  expect(differingFields(openState(readState({ name: "guest", bytes })), emulator)).toEqual([]);
  expect(readNote(bytes).guest).toBe(true);
  expect((await start(disk, "demo:pda")).emulator.tick).toBe(ownTick);
});

test("damaged files are set aside, and the copies before them are used, or else none", async () => {
  const disk = memoryDisk();
  const first = await start(disk, "demo:mini");
  for (const value of [1, 2]) {
    first.emulator.battery[0x1000] = value;
    await first.play();
  }
  const state = first.files.keyOf("state");
  disk.files.set(EEPROM, Uint8Array.of(9));
  disk.files.set(state, disk.files.get(state).slice(0, 200));
  const second = await start(disk, "demo:mini");
  expect([second.emulator.tick, second.emulator.battery[0x1000]]).toEqual([first.emulator.toTicks(0.1), 1]);
  expect(second.problems).toEqual([
    { message: expect.stringContaining("truncated"), hint: expect.stringContaining("the copy before it") },
  ]);
  await second.play();
  const aside = [...disk.files].filter(([key]) => key.includes(".damaged-"));
  expect(aside.map(([, bytes]) => bytes.length)).toEqual([1, 200]);

  for (const key of [state, `${state}.previous`]) disk.files.set(key, new Uint8Array());
  const third = await start(disk, "demo:mini");
  expect([third.emulator.tick, third.problems[0].hint]).toEqual([0, expect.stringContaining("without it")]);
});

test("a full disk is reported once, and the game is written as soon as there is room", async () => {
  const disk = memoryDisk();
  const { emulator, files, problems, play } = await start(disk, "demo:pet");
  disk.broken = true;
  await play();
  await play();
  expect([problems.length, files.queue.failing.value]).toEqual([1, true]);
  disk.broken = false;
  await files.queue.flush();
  expect([(await start(disk, "demo:pet")).emulator.tick, files.queue.failing.value]).toEqual([
    emulator.tick,
    false,
  ]);
});

test("a pet is away from when it was closed or the computer slept, but not while it is paused", async () => {
  const [disk, clock] = [memoryDisk(), { now: 1000 }];
  const first = await start(disk, "demo:pet", clock);
  await first.play();
  clock.now += HOUR_MS;
  await first.play(0);
  expect(first.keeper.awaySince).toBeUndefined();
  clock.now += HOUR_MS;
  await first.play();
  expect(first.keeper.awaySince).toBe(1000 + HOUR_MS);
  // Unanswered, the time is still owed at the next start.
  clock.now += HOUR_MS;
  first.keeper.saveAll();
  await first.files.queue.flush();
  expect((await start(disk, "demo:pet", clock)).keeper.awaySince).toBe(1000 + HOUR_MS);
});

test("a resume point and its changes of version 1 still open", async () => {
  const folder = fileURLToPath(new URL("version-1/", import.meta.url));
  const disk = memoryDisk();
  for (const ending of ["resume.png", "changes"]) {
    const key = `series5.demo-pda.v1.${ending}`;
    disk.files.set(key, new Uint8Array(readFileSync(folder + key)));
  }
  const [[name, bytes]] = disk.files;
  const { emulator, problems } = await start(disk, emulatorFor(readState({ name, bytes }), {}));
  const text = new TextDecoder().decode(emulator.battery.subarray(0x500000, 0x500010));
  expect([problems, emulator.toSeconds(emulator.tick), text]).toEqual([[], 2, "whole + changes."]);
});
