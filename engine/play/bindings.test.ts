import { expect, test } from "vitest";
import { POKEMON_MINI } from "../../cores/machines/pokemon-mini/description.ts";
import { DEMOS } from "../catalogue.ts";
import { Emulator } from "../emulator.ts";
import { demoFile, identifyRom } from "../rom.ts";
import { inputsFor, rebind, resolveBindings } from "./bindings.ts";
import { heldOnPads, isPadInput, padCap } from "./gamepad.ts";
import { ShakeDetector } from "./shake.ts";

const [MINI, PET, PDA] = ["mini", "pet", "pda"].map((name) => {
  const demo = DEMOS.find((each) => each.name === `demo:${name}`);
  return new Emulator(identifyRom(demoFile(demo.name))).machine.description;
});

const keysFor = (description, changes, ...chord) =>
  inputsFor(resolveBindings(description, changes), chord).filter((input) => !isPadInput(input));
const padFor = (description, key) =>
  inputsFor(resolveBindings(description), [key]).filter(isPadInput).map(padCap);

test("replacing a key with one that is in use swaps the two", () => {
  const { changes, displaced, swapped } = rebind(MINI, {}, ["a"], "KeyZ", "KeyX");
  expect([displaced, swapped]).toEqual([["b"], true]);
  expect([keysFor(MINI, changes, "a"), keysFor(MINI, changes, "b")]).toEqual([["KeyZ", "Space"], ["KeyX"]]);
});

test("adding a key that is in use takes it, and says from what", () => {
  const { changes, displaced } = rebind(PET, {}, ["a", "c"], "KeyB");
  expect(displaced).toEqual(["b"]);
  expect(keysFor(PET, changes, "c", "a")).toEqual(["KeyB"]);
  expect(keysFor(PET, changes, "b")).not.toContain("KeyB");
});

test("replacing a key with itself keeps it, and with a free one frees it", () => {
  expect(keysFor(MINI, rebind(MINI, {}, ["b"], "KeyZ", "KeyZ").changes, "b")).toEqual(["KeyZ"]);
  expect(keysFor(MINI, rebind(MINI, {}, ["b"], "KeyK", "KeyZ").changes, "b")).toEqual(["KeyK"]);
});

test("a stored binding for a key that the machine lacks is left out", () => {
  expect(resolveBindings(MINI, { KeyK: ["turbo"] })).toEqual(resolveBindings(MINI));
});

test("a gamepad reaches every button of the mini and the pet, and a PDA's menus", () => {
  expect(Object.fromEntries(MINI.keys.map(({ name }) => [name, padFor(MINI, name).join()]))).toEqual({
    a: "A",
    b: "B",
    c: "X",
    up: "↑,Stick ↑",
    down: "↓,Stick ↓",
    left: "←,Stick ←",
    right: "→,Stick →",
    power: "Select",
    shock: "Y",
  });
  expect([..."abc"].map((key) => padFor(PET, key).at(-1))).toEqual(["A", "B", "X"]);
  expect(["enter", "esc", "menu", "q"].map((key) => padFor(PDA, key))).toEqual([["A"], ["B"], ["Y"], []]);
});

test("a stick that trembles at the threshold does not chatter", () => {
  let held = new Set();
  const seen = [-0.45, -0.55, -0.45, -0.55, -0.3, 0.9].map((tilt) => {
    held = heldOnPads([{ buttons: [], axes: [tilt] }], held);
    return [...held].join();
  });
  expect(seen).toEqual(["", "Axis0-", "Axis0-", "Axis0-", "", "Axis0+"]);
});

test("a jolt is one shake, and walking is none", () => {
  const detector = new ShakeDetector();
  const shakes = [3, 6, 20, 25, 10, 16, 2, -18].map((force) => Number(detector.feel(force, 0, 0)));
  expect(shakes).toEqual([0, 0, 1, 0, 0, 0, 0, 1]);
});

test("a second player shares no host key with the first, and has the same places on a gamepad", () => {
  const [first, second] = [false, true].map((secondPlayer) =>
    resolveBindings({ ...POKEMON_MINI, secondPlayer }),
  );
  expect(inputsFor(second, ["up"])).toEqual(["KeyI", "Button12", "Axis1-"]);
  expect([...second.keys()].filter((input) => first.has(input) && !isPadInput(input))).toEqual([]);
});
