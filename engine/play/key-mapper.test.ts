import { expect, test } from "vitest";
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
  expect([down("KeyQ", "a"), down("KeyQ", "é")]).toEqual([true, false]);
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
