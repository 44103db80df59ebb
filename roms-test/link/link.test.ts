import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Emulator } from "../../engine/emulator.ts";
import { Link } from "../../engine/link/link.ts";
import { matchPorts } from "../../engine/link/ports.ts";
import { onMixedSound } from "../../engine/link/sound.ts";
import { demoFile, identifyRom } from "../../engine/rom.ts";
import { SerialText } from "../../engine/serial-text.ts";
import { loadState } from "../../engine/states/load.ts";
import { readState, saveState } from "../../engine/states/state.ts";
import { demo, hashes, linkRoms, MINI_RALLY, PET_RALLY, rally, SERIES_5MX, signalOf, tap } from "./pairs.ts";

const WATCHING = { beforeInstruction: () => false };

/** The plain way, with no link: both run in steps shorter than the delay, and edges are queued as inputs. */
function runInLockstep(emulators: Emulator[], seconds: number): number {
  const ports = matchPorts(emulators[0].machine, emulators[1].machine);
  const { delay } = ports[0].medium;
  let edges = 0;
  for (const [side, { output }] of ports.entries()) {
    const [sender, receiver] = [emulators[side], emulators[1 - side]];
    const ratio = receiver.toTicks(1) / sender.toTicks(1);
    output.watch((level, tick) => {
      edges++;
      const signal = ports[1 - side].input.name;
      receiver.queue({ kind: "signal", signal, level }, Math.floor(tick * ratio) + receiver.toTicks(delay));
    });
  }
  for (let time = 0; time < seconds; ) {
    time = Math.min(seconds, time + delay * 0.9);
    for (const emulator of emulators) emulator.runUntil(emulator.toTicks(time));
  }
  return edges;
}

const PDA = demo("demo:pda");

describe.each([
  { name: "infrared", roms: [MINI_RALLY, MINI_RALLY], key: "a", from: 0.4, seconds: 0.5, runs: 6 },
  { name: "the contact line", roms: [PET_RALLY, PET_RALLY], key: "k00", from: 0.1, seconds: 2, runs: 6 },
  { name: "a serial cable", roms: [PDA, PDA], key: "a", from: 0, seconds: 0.0625, runs: 2 },
  {
    name: "a cable between clock rates",
    roms: [PDA, SERIES_5MX],
    key: "a",
    from: 0,
    seconds: 0.0625,
    runs: 2,
  },
])("over $name", ({ roms, key, from, seconds, runs }) => {
  const moment = fc.noBias(fc.integer({ min: 1, max: 1e6 })).map((part) => (part / 1e6) * (seconds - from));
  const presses = fc.array(fc.record({ side: fc.constantFrom(0, 1), at: moment }), { maxLength: 4 });

  test("neither the slices nor which machine runs first changes the result", () => {
    const property = fc.property(presses, fc.array(moment, { minLength: 8, maxLength: 40 }), (taps, cuts) => {
      function create(): Emulator[] {
        const emulators = roms.map((rom) => new Emulator(rom));
        for (const { side, at } of [{ side: 0, at: 0 }, ...taps]) tap(emulators[side], key, from + at, 0.002);
        return emulators;
      }
      const reference = create();
      expect(runInLockstep(reference, seconds), "edges").toBeGreaterThan(100);
      const expected = hashes(reference);

      const whole = create();
      new Link(whole[0], whole[1]).runFor(seconds);
      expect(hashes(whole), "in one run").toEqual(expected);

      const sliced = create();
      const swapped = new Link(sliced[1], sliced[0]);
      for (const [index, cut] of [
        ...cuts.map((each) => from + each).sort((a, b) => a - b),
        seconds,
      ].entries())
        swapped.runUntil(swapped.toTicks(cut), index % 4 === 1 ? WATCHING : undefined);
      expect(hashes(sliced), "in slices, with the second machine first").toEqual(expected);
    });
    fc.assert(property, { seed: 1, numRuns: runs, endOnFailure: true });
  });
});

test("a pulse of light arrives 8 µs later and as wide, at a console that is halted", () => {
  const link = linkRoms(MINI_RALLY);
  link.runFor(0.5);
  const [sent, seen]: number[][] = [[], []];
  signalOf(link.first, "ir-out").watch((_, tick) => sent.push(tick));
  signalOf(link.second, "ir-in").watch((_, tick) => seen.push(tick));
  tap(link.first, "a");
  link.runFor(0.001);
  expect(seen[0] - sent[0]).toBe(32);
  // The second edge finds the CPU entering its interrupt, and waits for that to end.
  expect(seen[1] - sent[1]).toBeGreaterThanOrEqual(32);
  expect(seen[1] - sent[1]).toBeLessThan(64);
});

test("each PDA echoes the other's greeting", () => {
  const alone = new Emulator(PDA);
  const greeting = new SerialText(alone.machine);
  alone.runFor(0.1);
  const link = linkRoms(PDA);
  const text = new SerialText(link.second.machine);
  link.runFor(0.1);
  expect(greeting.text).not.toBe("");
  expect(text.text.startsWith(greeting.text.repeat(3))).toBe(true);
});

test("a probe stops both machines, and they go on as if it had not", () => {
  const [stopped, plain] = [rally(), rally()];
  const end = plain.tick + plain.toTicks(0.02);
  let steps = 0;
  let stops = 0;
  while (stopped.runUntil(end, { afterStep: () => ++steps % 37 === 0 }, stopped.second) === "probe") {
    stops++;
    expect(Math.abs(stopped.wires.lead)).toBeLessThan(100);
  }
  plain.runUntil(end);
  expect(stops).toBeGreaterThan(10);
  expect(hashes(stopped.emulators)).toEqual(hashes(plain.emulators));
});

test("a machine that loads a state of its own is plugged in again, and unplugging frees the line", () => {
  const pulling = new Emulator(PET_RALLY);
  tap(pulling, "k00");
  while (signalOf(pulling, "link-out").read() === 1) pulling.runFor(0.0001);
  const link = linkRoms(PET_RALLY);
  link.runFor(3);
  loadState(link.first, readState({ name: "state", bytes: saveState(pulling) }));
  link.runFor(0.0005);
  expect(link.second.toSeconds(link.second.tick)).toBeCloseTo(3.0005, 5);
  expect(signalOf(link.second, "link-in").read()).toBe(0);
  link.unplug();
  expect(signalOf(link.second, "link-in").read()).toBe(1);
});

test("the sound of a pair is the sum of both machines'", () => {
  const link = linkRoms(demo("demo:pet"));
  const [first, second, mixed]: number[][] = [[], [], []];
  link.first.onSound(8000, (block) => first.push(...block));
  link.second.onSound(8000, (block) => second.push(...block));
  onMixedSound(link, 8000, (block) => mixed.push(...block));
  tap(link.first, "a", 0.3);
  tap(link.second, "a", 0.6);
  for (let slice = 0; slice < 8; slice++) link.runFor(0.125);
  expect(first).not.toEqual(second);
  expect(mixed).toHaveLength(8000);
  expect(mixed).toEqual(first.map((sample, index) => Math.fround(sample + second[index])));
});

test("machines that do not fit are refused", () => {
  expect(() => linkRoms(MINI_RALLY, PET_RALLY)).toThrow(
    "The Pokémon mini's infrared cannot be joined to the 4-bit pet's contact line.",
  );
  expect(() => linkRoms(PET_RALLY, identifyRom(demoFile("demo:pet"), "tamagotchi"))).toThrow(
    /Tamagotchi.* has nothing to link by/,
  );
});
