import { expect, test } from "vitest";
import { TestRom } from "../../roms-test/pokemon-mini/hardware/test-rom.ts";
import { Debugger } from "../debugger/debugger.ts";
import { Analyser } from "./analyser.ts";

/** The motor changes every 1,009 cycles of 4 ticks. */
const RUMBLING = "again: xor [br:IO_DATA], #PORT_RUMBLE\ndelay 250\njrs again";
const HALF_PERIOD = 4 * (5 + 2 + 4 * 250 + 2);

function setUp() {
  const { emulator } = new TestRom(RUMBLING);
  const debug = new Debugger(emulator);
  const analyser = new Analyser(debug);
  const start = emulator.tick;
  const lane = (name, halfPeriods, columns) =>
    analyser.lanes(start, start + halfPeriods * HALF_PERIOD, columns).find((each) => each.name === name);
  const run = (halfPeriods) =>
    debug.runTo({ kind: "continue" }, emulator.toSeconds(halfPeriods * HALF_PERIOD));
  return { debug, analyser, start, lane, run };
}

const valuesOf = ({ stretches }) => stretches.map(({ value }) => value);

test("it shows the signals that change and added memory, with edges too close to tell apart as busy", () => {
  const { analyser, start, lane, run } = setUp();
  analyser.add("memory:0x2061[4]");
  run(20);
  expect(valuesOf(lane("rumble", 3.9, 39))).toEqual([1, 0, 1, 0]);
  expect(lane("memory:0x2061[4]", 3.9, 39).stretches).toEqual(lane("rumble", 3.9, 39).stretches);
  expect(valuesOf(lane("rumble", 18, 3))).toEqual(["busy"]);
  expect(lane("key-a", 4, 4)).toBeUndefined();
  expect(analyser.snap("rumble", start + HALF_PERIOD + 90, 100)).toBe(start + HALF_PERIOD);
});

test("going back and on again keeps the recording, and an edit in the past replaces its future", () => {
  const { debug, start, lane, run } = setUp();
  run(6);
  const whole = lane("rumble", 5.9, 59).stretches;
  debug.goToTick(start + 2 * HALF_PERIOD + 100);
  run(2);
  expect(lane("rumble", 5.9, 59).stretches).toEqual(whole);

  debug.goToTick(start + HALF_PERIOD + 100);
  debug.editor.writeMemory("memory", 0x2060, [0]);
  run(6);
  expect(valuesOf(lane("rumble", 5.9, 59))).toEqual([1, 0]);
});
