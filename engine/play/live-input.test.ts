import { expect, test } from "vitest";
import { LiveInput } from "./live-input.ts";

const TYPING = { a: ["a"], A: ["shift", "a"], b: ["b"] };

/** Ticks are milliseconds. */
function setUp(typing?) {
  const log = [];
  const emulator = {
    tick: 0,
    toTicks: (seconds) => Math.round(seconds * 1000),
    queue: (input, tick) => log.push(`${input.down ? "+" : "-"}${input.key ?? input.x}@${tick}`),
  };
  return { log, emulator, input: new LiveInput(emulator, typing) };
}

test("instant taps are stretched, and a double tap stays two", () => {
  const { log, input } = setUp();
  for (const down of [true, false, true, false]) input.perform({ kind: "key", key: "a", down });
  expect(log).toEqual(["+a@0", "-a@70", "+a@100", "-a@170"]);
});

test("a long press, and another button beside it, are not delayed", () => {
  const { log, emulator, input } = setUp();
  input.perform({ kind: "key", key: "a", down: true });
  input.perform({ kind: "key", key: "b", down: true });
  emulator.tick = 500;
  input.perform({ kind: "key", key: "a", down: false });
  expect(log).toEqual(["+a@0", "+b@0", "-a@500"]);
});

test("a burst of typing arrives in order, with each modifier around its key alone", () => {
  const { log, input } = setUp(TYPING);
  for (const character of "Aa") input.perform({ kind: "character", character, repeat: false });
  input.perform({ kind: "key", key: "enter", down: true });
  expect(log).toEqual(["+shift@0", "+a@25", "-a@95", "-shift@120", "+a@145", "-a@215", "+enter@240"]);
});

test("a repeating key builds no backlog", () => {
  const { log, input } = setUp(TYPING);
  for (let count = 0; count < 30; count++)
    input.perform({ kind: "character", character: "b", repeat: count > 0 });
  expect(log).toEqual(["+b@0", "-b@70"]);
});

test("a click holds the pen long enough, and the next stroke waits its turn", () => {
  const { log, input } = setUp();
  for (const [x, down] of [
    [1, true],
    [2, true],
    [2, false],
    [3, true],
    [4, true],
  ])
    input.perform({ kind: "pen", x, y: 0, down });
  expect(log).toEqual(["+1@0", "+2@0", "-2@70", "+3@100", "+4@100"]);
});
