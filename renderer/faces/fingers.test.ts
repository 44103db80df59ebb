import { expect, test } from "vitest";
import { Fingers } from "./fingers.ts";

/** `log` is what the machine sees: + for a key going down and - for it coming up. */
function rig() {
  const holders = new Map();
  const log = [];
  const isHeld = (key) => [...holders.values()].includes(key);
  function release(holder) {
    const key = holders.get(holder);
    if (holders.delete(holder) && !isHeld(key)) log.push(`-${key}`);
  }
  function press(holder, key) {
    if (!isHeld(key)) log.push(`+${key}`);
    holders.set(holder, key);
  }
  const fingers = new Fingers({ isHeld, press, release });
  function tap(...keys) {
    for (const key of keys) {
      fingers.down("1", key, key.length > 1);
      fingers.up("1");
    }
  }
  return { fingers, tap, seen: () => log.join(" "), releaseAll: () => [...holders.keys()].forEach(release) };
}

test("tapped modifiers stay down for one key", () => {
  const { tap, seen } = rig();
  tap("ctrl", "shift", "a", "b");
  expect(seen()).toBe("+ctrl +shift +a -a -ctrl -shift +b -b");
});

test("a second tap lets go of a modifier", () => {
  const { tap, seen } = rig();
  tap("fn", "fn", "a");
  expect(seen()).toBe("+fn -fn +a -a");
});

test("a modifier held by another finger lasts for several keys and does not latch", () => {
  const { fingers, tap, seen } = rig();
  fingers.down("2", "shift", true);
  tap("a", "b");
  fingers.up("2");
  expect(seen()).toBe("+shift +a -a +b -b -shift");
});

test("a finger slides from key to key", () => {
  const { fingers, seen } = rig();
  for (const key of ["u", "u", "l"]) fingers.down("1", key, false);
  fingers.up("1");
  expect(seen()).toBe("+u -u +l -l");
});

test("a loss of focus ends a latch, and one that was about to be made", () => {
  const { fingers, tap, seen, releaseAll } = rig();
  tap("shift");
  fingers.down("2", "fn", true);
  releaseAll();
  fingers.up("2");
  tap("shift", "a");
  expect(seen()).toBe("+shift +fn -shift -fn +shift +a -a -shift");
});
