import fc from "fast-check";
import { expect, test } from "vitest";
import { resolveBindings } from "./bindings.ts";
import { KeyMapper } from "./key-mapper.ts";

const key = (name, ...hostKeys) => ({ name, label: name, hostKeys });
const BUTTONS = { keys: [key("a", "KeyZ", "Space"), key("up", "ArrowUp")] };
const KEYBOARD = {
  keys: [
    key("shift", "ShiftLeft"),
    key("fn", "AltLeft"),
    key("left", "ArrowLeft"),
    key("space", "Space"),
    key("q", "KeyQ"),
    key("a", "KeyA"),
    key("1", "Digit1"),
  ],
  typing: { a: ["a"], q: ["q"], 1: ["1"], " ": ["space"], "@": ["fn", "4"] },
};

function setUp(description) {
  const log = [];
  const mapper = new KeyMapper(description, (gesture) =>
    log.push(gesture.kind === "key" ? `${gesture.down ? "+" : "-"}${gesture.key}` : gesture.character),
  );
  return { log, mapper, down: (code, typed = code) => mapper.keyDown({ code, key: typed, repeat: false }) };
}

test("buttons go by position, whatever the layout types there", () => {
  const { log, down } = setUp(BUTTONS);
  expect([down("KeyZ", "w"), down("KeyW", "z")]).toEqual([true, false]);
  expect(log).toEqual(["+a"]);
});

test("a button stays down until its last holder lets go", () => {
  const { log, mapper, down } = setUp(BUTTONS);
  down("KeyZ", "z");
  down("Space", " ");
  down("ArrowUp");
  mapper.release("KeyZ");
  expect(log).toEqual(["+a", "+up"]);
  mapper.releaseAll();
  expect(log).toEqual(["+a", "+up", "-a", "-up"]);
});

test("a keyboard gets the character typed, not the key at its position", () => {
  const { log, down } = setUp(KEYBOARD);
  expect([down("KeyQ", "a"), down("KeyQ", "€")]).toEqual([true, false]);
  expect(log).toEqual(["a"]);
});

test("Shift is lifted for an AZERTY digit, and comes back for an arrow", () => {
  const { log, mapper, down } = setUp(KEYBOARD);
  down("ShiftLeft");
  down("Digit1", "1");
  down("ArrowLeft");
  mapper.release("ShiftLeft");
  expect(log).toEqual(["+shift", "-shift", "1", "+shift", "+left", "-shift"]);
});

test("Alt makes a chord on the machine, unless the host used it to choose a character", () => {
  const { log, down } = setUp(KEYBOARD);
  down("AltLeft");
  down("Space", " ");
  down("KeyQ", "@");
  expect(log).toEqual(["+fn", "+space", "-fn", "@"]);
});

test("an Alt chord goes by the letter on an AZERTY key", () => {
  const { log, mapper, down } = setUp(KEYBOARD);
  down("AltLeft");
  down("KeyQ", "a");
  mapper.release("KeyQ");
  expect(log).toEqual(["+fn", "+a", "-a"]);
});

test("a dead key types nothing, and the accented letter after it arrives bare", () => {
  const { log, down } = setUp(KEYBOARD);
  expect([down("Digit1", "Dead"), down("KeyQ", "â")]).toEqual([false, true]);
  expect(log).toEqual(["a"]);
});

test("a chord goes down in order and comes up in reverse, even from a key that types", () => {
  const { log, mapper, down } = setUp(KEYBOARD);
  mapper.bindings = resolveBindings(KEYBOARD, { KeyQ: ["fn", "left"] });
  down("KeyQ", "q");
  mapper.release("KeyQ");
  expect(log).toEqual(["+fn", "+left", "-left", "-fn"]);
});

test("whatever is pressed or rebound, no key is down once the host's are all up", () => {
  const codes = ["ShiftLeft", "AltLeft", "ArrowLeft", "Space", "KeyQ"];
  const step = fc.tuple(
    fc.constantFrom("down", "up", "rebind"),
    fc.constantFrom(...codes),
    fc.constantFrom("a", " ", "@", "Dead"),
  );
  fc.assert(
    fc.property(fc.array(step, { minLength: 10 }), (steps) => {
      const { log, mapper, down } = setUp(KEYBOARD);
      for (const [action, code, typed] of steps) {
        if (action === "down") down(code, typed);
        else if (action === "up") mapper.release(code);
        else mapper.bindings = resolveBindings(KEYBOARD, { [code]: ["shift", "left"] });
      }
      for (const code of codes) mapper.release(code);
      const keysWith = (sign) => log.filter((entry) => entry[0] === sign).map((entry) => entry.slice(1));
      expect(keysWith("-").sort()).toEqual(keysWith("+").sort());
    }),
    { seed: 1 },
  );
});
