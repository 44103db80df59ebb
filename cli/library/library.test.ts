import { expect, test } from "vitest";
import { assembleMini } from "../../roms-test/support/assemble.ts";
import { load } from "./library.ts";

const FRAME = '#include "roms-test/pokemon-mini/hardware/frame.inc"\n';

test("a saved moment runs on to the same end", () => {
  const mini = load("demo:mini");
  mini.run(0.5);
  mini.press("a");
  const state = mini.saveState();
  mini.run(0.5);
  const other = load("demo:mini");
  other.loadState(state);
  other.run(0.5);
  expect([other.seconds, other.stateSha1(), other.frame().sha1]).toEqual([
    1.1,
    mini.stateSha1(),
    mini.frame().sha1,
  ]);
});

test("memory, keys, text and waiting", () => {
  const pda = load("demo:pda");
  expect(pda.runUntil(() => pda.serial.includes("echoed"), 1)).toBe(true);
  pda.sendSerial("ping");
  expect(pda.runUntil(() => pda.serial.endsWith("ping"), 0.1)).toBe(true);
  expect(pda.runUntil(() => false, 0.01)).toBe(false);
  pda.write("memory:0xD0000000", [1, 2]);
  expect(pda.read("memory:0xD0000000", 3)).toEqual([1, 2, 0]);
  expect(() => pda.write("memory:0xD0000000", [256])).toThrow("does not fit");
  expect(() => pda.press("start")).toThrow(expect.objectContaining({ name: "InputError" }));
});

test("a listener can answer a signal before the next instruction, as a mirror would", () => {
  const { image } = assembleMini(`${FRAME}
    ld [br:IO_DATA], #PORT_IR_TRANSMIT
    report [br:IO_DATA]
    ld [br:IO_DATA], #0
    report [br:IO_DATA]
    done: jrs done`);
  const mini = load(image);
  mini.onSignal("ir-out", (level) => mini.drive("ir-in", level));
  mini.run(0.2);
  expect([mini.seconds, ...mini.read(0x1800, 2).map((port) => port & 3)]).toEqual([0.2, 3, 0]);
});
