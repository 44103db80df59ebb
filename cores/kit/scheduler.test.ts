import { expect, test } from "vitest";
import { Arena } from "./arena.ts";
import { Clock } from "./clock.ts";
import { NEVER, Scheduler } from "./scheduler.ts";
import { restoreSnapshot, takeSnapshot } from "./snapshot.ts";

function setUp() {
  const clock = new Clock(new Arena(0));
  const scheduler = new Scheduler(clock);
  const fired = [];
  const [first, second, third] = ["first", "second", "third"].map((name) =>
    scheduler.addEvent(name, (due) => fired.push(`${name}@${due}`)),
  );
  return { clock, scheduler, fired, first, second, third };
}

test("events fire oldest first, ties in the order they were added, and only once", () => {
  const { clock, scheduler, fired, first, second, third } = setUp();
  third.scheduleAt(5);
  second.scheduleAt(7);
  first.scheduleAt(7);
  clock.now = 6;
  expect(scheduler.fireDue()).toBe(7);
  clock.now = 9;
  expect(scheduler.fireDue()).toBe(NEVER);
  expect(fired).toEqual(["third@5", "first@7", "second@7"]);
});

test("an event pulls the CPU's deadline earlier, never later", () => {
  const { clock, first, second } = setUp();
  clock.deadline = 100;
  first.scheduleAt(40);
  second.scheduleAt(60);
  expect(clock.deadline).toBe(40);
});

test("a loaded event cannot lie in the past", () => {
  const { scheduler, first } = setUp();
  restoreSnapshot(scheduler, takeSnapshot(scheduler).set("now", 1e12).set("events.first", 3));
  expect(first.due).toBe(1e12);
});
