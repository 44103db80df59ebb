import { expect, test } from "vitest";
import { restoreSnapshot, takeSnapshot } from "./snapshot.ts";

class Part {
  count = 5;
  running = true;
  cells = new Uint8Array([1, 2]);

  describeState(state) {
    this.count = state.uint("count", 4, this.count);
    this.running = state.flag("running", this.running);
    state.memory("cells", this.cells, 4);
  }
}

const wrap = (part) => ({ describeState: (state) => state.part("timer", part) });

test("a snapshot is a copy, by dotted name, and restores in place", () => {
  const part = new Part();
  const snapshot = takeSnapshot(wrap(part));
  Object.assign(part, { count: 0, running: false }).cells.fill(0);
  expect([...snapshot.keys()]).toEqual(["timer.count", "timer.running", "timer.cells"]);
  restoreSnapshot(wrap(part), snapshot);
  expect(part).toEqual(new Part());
});

test.for([
  ["running", 2],
  ["running", undefined],
  ["running", 0.5],
  ["cells", new Uint8Array([1, 16])],
  ["cells", new Uint8Array(3)],
  ["cells", new Uint16Array(2)],
])("a bad %s is refused before anything is written", ([name, value]) => {
  const part = new Part();
  expect(() => restoreSnapshot(part, takeSnapshot(part).set("count", 9).set(name, value))).toThrow(name);
  expect(part).toEqual(new Part());
});
