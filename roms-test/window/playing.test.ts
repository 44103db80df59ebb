import { expect, test } from "vitest";
import { Emulator } from "../../engine/emulator.ts";
import { runToRefresh } from "../../engine/play/frame-step.ts";
import { Player } from "../../engine/play/player.ts";
import { RumbleMeter } from "../../engine/play/rumble.ts";
import { SoundFeed } from "../../engine/play/sound-feed.ts";
import { SoundQueue } from "../../engine/play/sound-queue.ts";
import { Rewind } from "../../engine/rewind/rewind.ts";
import { demoFile, identifyRom } from "../../engine/rom.ts";
import { loadState } from "../../engine/states/load.ts";
import { readState, saveState } from "../../engine/states/state.ts";
import { measurePitch } from "../support/pitch.ts";
import { probeImage } from "./files.ts";

const RATE = 48000;
const BLOCK = 128;
const PROBE = identifyRom({ name: "probe.min", bytes: probeImage() });
/** The tone's own edges are about 0.5 high. */
const CLICK = 0.01;

function startProbe() {
  const emulator = new Emulator(PROBE);
  emulator.runFor(2);
  return emulator;
}

const setA = (emulator, down) => emulator.apply({ kind: "key", key: "a", down });

/** The probe's tone, on the window's way to the sound card. */
function playTone() {
  const emulator = startProbe();
  const feed = new SoundFeed(emulator);
  const queue = new SoundQueue(RATE);
  feed.connect(RATE, (message) => (message === "end" ? queue.end() : queue.push(message)));
  setA(emulator, true);
  function hear(seconds, speed = 1) {
    const heard = [];
    const block = new Float32Array(BLOCK);
    while (heard.length < seconds * RATE) {
      emulator.runFor((speed * BLOCK) / RATE);
      queue.pull(block);
      heard.push(...block);
    }
    return heard;
  }
  return { emulator, feed, hear };
}

const BREAKS = {
  pause:
    ({ feed }) =>
    () =>
      feed.end(),
  load({ emulator }) {
    const state = readState({ name: "state.png", bytes: saveState(emulator) });
    return () => loadState(emulator, state);
  },
  rewind({ emulator }) {
    const rewind = new Rewind(emulator);
    return () => rewind.stepBack(0.1);
  },
};

test.each(Object.keys(BREAKS))("a %s in the middle of a tone makes no click", (name) => {
  const playing = playTone();
  playing.hear(0.1);
  const interrupt = BREAKS[name](playing);
  playing.hear(0.5);
  for (const seconds of [0.2, 0.203, 0.206]) {
    const level = playing.hear(seconds).at(-1);
    interrupt();
    // A jump lets go of the keys.
    playing.emulator.queue({ kind: "key", key: "a", down: true });
    const heard = [level, ...playing.hear(0.1)];
    const edges = heard.flatMap((sample, index) =>
      Math.abs(sample - heard[index - 1]) > CLICK ? [index] : [],
    );
    // It glides down while the buffer fills. The tone's first edge comes only after it has begun again.
    const restart = 5 * BLOCK + 1;
    expect(Math.abs(level)).toBeGreaterThan(10 * CLICK);
    expect(Math.abs(heard[restart - 1])).toBeLessThan(CLICK);
    expect(edges[0]).toBeGreaterThan(restart);
  }
});

test("slow motion lowers the tone without a gap, and fast forward is silent", () => {
  const { feed, hear } = playTone();
  feed.setSpeed(1 / 4);
  hear(0.2, 1 / 4);
  expect(measurePitch(hear(0.2, 1 / 4), RATE)).toBeCloseTo(110, 0);
  feed.setSpeed(4);
  hear(0.1, 4);
  expect(Math.max(...hear(0.1, 4).map(Math.abs))).toBe(0);
});

test.each(["demo:mini", "demo:pet", "demo:pda"])("a frame step of %s is one LCD refresh", (name) => {
  const emulator = new Emulator(identifyRom(demoFile(name)));
  emulator.runFor(1.5);
  let refreshes = 0;
  emulator.machine.display.onRefresh(() => refreshes++);
  for (let step = 1; step <= 20; step++) {
    runToRefresh(emulator);
    expect(refreshes).toBe(step);
  }
});

test("a key that is held through a load stays down, and comes up when it is let go", () => {
  const emulator = startProbe();
  const player = new Player(emulator, { now: () => 0, secondsSince2000: () => 0 });
  const motor = emulator.machine.signals.find(({ name }) => name === "rumble");
  const atRest = readState({ name: "state.png", bytes: saveState(emulator) });
  player.perform({ kind: "key", key: "a", down: true });
  loadState(emulator, atRest);
  player.stepFrame();
  expect(motor.read()).toBe(1);
  player.perform({ kind: "key", key: "a", down: false });
  emulator.runFor(0.1);
  expect(motor.read()).toBe(0);
});

test("rumble is the share of the time that the motor ran, and follows a load", () => {
  const emulator = startProbe();
  const meter = RumbleMeter.of(emulator);
  const atRest = readState({ name: "state.png", bytes: saveState(emulator) });
  function strengthOver(...turns) {
    for (const down of turns) {
      setA(emulator, down);
      emulator.runFor(0.01);
    }
    return meter.take();
  }
  expect(strengthOver(false)).toBe(0);
  expect(strengthOver(false, false, false, true)).toBeCloseTo(0.25, 2);
  expect(strengthOver(true)).toBe(1);
  loadState(emulator, atRest);
  expect(strengthOver(false)).toBe(0);
  expect(strengthOver(true)).toBeCloseTo(1, 1);
});
