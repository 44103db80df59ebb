import { expect, test } from "vitest";
import { romOf } from "../../roms-test/states/subjects.ts";
import { tinyElf } from "../../roms-test/support/tiny-elf.ts";
import { Emulator } from "../emulator.ts";
import { Rewind } from "../rewind/rewind.ts";
import { identifyRom } from "../rom.ts";
import { stateSha1 } from "../sha1.ts";
import { ReplayPlayer } from "./player.ts";
import { ReplayRecorder } from "./recorder.ts";
import { readReplay } from "./replay.ts";

const finish = (recorder) => readReplay({ name: "run.pcreplay", bytes: recorder.finish() });

function play(replay, rom, meddle) {
  const emulator = new Emulator(rom);
  const player = new ReplayPlayer(emulator, replay);
  meddle?.(emulator);
  emulator.runUntil(player.endTick);
  return { finished: player.finished, departure: player.departure, sha1: stateSha1(emulator.machine) };
}

const asRecorded = ({ machine }) => ({ finished: true, departure: undefined, sha1: stateSha1(machine) });

test("inputs of every kind, given live between slices from the middle of a game, play back bit for bit", () => {
  const emulator = new Emulator(romOf("pokemon-mini"));
  emulator.runFor(0.7);
  const recorder = new ReplayRecorder(emulator);
  const inputs = [
    { kind: "key", key: "a", down: true },
    { kind: "signal", signal: "battery-low", level: 1 },
    { kind: "key", key: "a", down: false },
    { kind: "pen", x: 1.5, y: -2, down: true },
    { kind: "reset" },
    { kind: "date", secondsSince2000: 800_000_000 },
    { kind: "serial", bytes: Uint8Array.of(1, 2) },
    { kind: "key", key: "up", down: true },
  ];
  for (const [index, input] of inputs.entries()) {
    emulator.queue(input);
    // Some arrive just as a hash was taken, and the last at the very end.
    emulator.runFor(index === inputs.length - 1 ? 0 : 0.5);
  }
  const replay = finish(recorder);
  expect(replay.recording).toMatchObject({ seconds: 3.5, inputs: inputs.length });
  expect(play(replay, emulator.rom)).toEqual(asRecorded(emulator));
});

test("a departure is placed between two hashes", () => {
  const emulator = new Emulator(romOf("pokemon-mini"));
  const recorder = new ReplayRecorder(emulator);
  emulator.runFor(3.5);
  const meddle = (other) => other.at(other.toTicks(2.2), () => other.battery.fill(7, 0x1000, 0x1001));
  expect(play(finish(recorder), emulator.rom, meddle).departure).toEqual({ after: 2, at: 3 });
});

test("rewinding ends a recording, which is whole up to there", () => {
  const emulator = new Emulator(romOf("sprig"));
  const recorder = new ReplayRecorder(emulator);
  const rewind = new Rewind(emulator);
  emulator.runFor(1.5);
  const expected = asRecorded(emulator);
  rewind.stepBack(1);
  emulator.runFor(3);
  expect([recorder.ended, recorder.seconds]).toEqual([true, 1.5]);
  expect(play(finish(recorder), emulator.rom)).toEqual(expected);
});

test.each([
  ["exits", [0xe3a00018, 0xef123456]],
  ["meets an undefined instruction", [0xe1a00000, 0xe7f000f0]],
  ["jumps into nothing", [0xe3a0f102]],
])("a program that %s plays back to its end", (_, code) => {
  const emulator = new Emulator(identifyRom({ name: "program", bytes: tinyElf({ code }) }));
  const recorder = new ReplayRecorder(emulator);
  expect(emulator.runFor(1)).toBe("exit");
  const other = new Emulator(emulator.rom);
  const player = new ReplayPlayer(other, finish(recorder));
  other.runUntil(player.endTick);
  expect([player.finished, player.departure]).toEqual([true, undefined]);
  expect(other.machine.exitStatus).toBe(emulator.machine.exitStatus);
});
