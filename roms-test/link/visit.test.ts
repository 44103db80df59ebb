import { expect, test } from "vitest";
import { PET_DEMO_SOURCES } from "../../build/pet-demo.ts";
import { Link } from "../../engine/link/link.ts";
import { Player } from "../demos/player.ts";
import { assemblePet } from "../support/assemble.ts";
import { tap } from "./pairs.ts";

const { debug } = assemblePet(PET_DEMO_SOURCES.map((path) => new URL(`../../${path}`, import.meta.url)));
const SCENE = 3;
const VISIT = 13;
const SPEECH_BUBBLE = 7;

/** The host is `lag` seconds older, so its checks of the line fall elsewhere in the call. */
function sing(lag: number, prepare: (singer: Player, host: Player) => void = () => {}) {
  const pets = [0, lag].map((extra) => {
    const pet = new Player("demo:pet", debug, "data");
    pet.wait(6 + extra);
    pet.write("joy", 1);
    return pet;
  });
  const [singer, host] = pets;
  singer.write("menu_choice", SPEECH_BUBBLE);
  prepare(singer, host);
  const link = new Link(singer.emulator, host.emulator);
  tap(link.first, "b");
  link.runFor(1.8);
  return { singer, host, visiting: pets.map((pet) => pet.peek(SCENE) === VISIT) };
}

test("a call is answered wherever it falls in the host's quarter of a second, and both gain joy", () => {
  for (let lag = 0; lag < 0.25; lag += 0.023) {
    const { singer, host, visiting } = sing(lag);
    expect([visiting, singer.read("joy"), host.read("joy")], `${lag} s`).toEqual([[true, true], 2, 2]);
  }
});

test("each learns whether the other is in bloom", () => {
  const { singer, host } = sing(0, (_, other) => other.write("is_in_bloom", 1));
  expect([singer.read("guest_in_bloom"), host.read("guest_in_bloom")]).toEqual([1, 0]);
});

test.each(["is_asleep", "is_dark", "is_sick"])("a host does not answer while it %s", (variable) => {
  expect(sing(0, (_, host) => host.write(variable, 1)).visiting).toEqual([false, false]);
});

test("a line that is stuck low does not stop the pet's clock", () => {
  const pet = new Player("demo:pet", debug, "data");
  pet.wait(6.2);
  pet.emulator.apply({ kind: "signal", signal: "link-in", level: 0 });
  pet.wait(20.5);
  expect([pet.read("seconds", 1), pet.read("seconds")]).toEqual([2, 6]);
});
