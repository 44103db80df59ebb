import { expect, test } from "vitest";
import { measurePitch } from "../../../roms-test/support/pitch.ts";
import type { Pda, Point } from "./pda.ts";

import { startPda } from "./pda.ts";

const SAMPLE_RATE = 48000;
const HOME: Point = [40, 12];
const APPS = ["NOTES", "SKETCH", "CALCULATOR", "CLOCK"];

function soundOf(pda: Pda, action: () => void): number[] {
  const sound: number[] = [];
  const stop = pda.emulator.onSound(SAMPLE_RATE, (samples) => sound.push(...samples));
  action();
  stop();
  return sound;
}

test("it selects the Series 5 and shows the launcher in all 16 greys", () => {
  const pda = startPda();
  expect(pda.machine.description.id).toBe("series5");
  expect(pda.app).toBe("LAUNCHER");
  expect(new Set(pda.frame.dots).size).toBe(16);
});

test("the MMU is on: the frame buffer's virtual address is not its physical one", () => {
  const pda = startPda();
  const [memory, virtual] = ["memory", "virtual"].map((name) =>
    pda.machine.spaces.find((space) => space.name === name),
  );
  const titleBar = 0xdd;
  expect(memory?.peek(0xc0000000)).toBe(titleBar);
  expect(virtual?.peek(0x10000000)).toBe(titleBar);
  expect(memory?.peek(0x10000000)).not.toBe(titleBar);
});

test("it sleeps between interrupts", () => {
  const pda = startPda();
  const before = pda.machine.processor.instructions;
  pda.emulator.runFor(1);
  const instructions = pda.machine.processor.instructions - before;
  expect(instructions).toBeGreaterThan(0);
  expect(instructions).toBeLessThan(pda.machine.description.ticksPerSecond / 100);
});

test("the UART greets, then echoes every byte", () => {
  const pda = startPda();
  expect(pda.serial).toBe("Pocketcore PDA demo\r\nWhat you send here is echoed.\r\n");
  pda.serial = "";
  const bytes = Uint8Array.from({ length: 1001 }, (_, index) => index);
  pda.emulator.queue({ kind: "serial", bytes });
  pda.press("4");
  expect(pda.serial).toBe(String.fromCharCode(...bytes));
});

test("Fn+Space switches the backlight, once however long it is held", () => {
  const pda = startPda();
  expect(pda.frame.backlight).toBe(false);
  pda.hold(["fn", "space"], 1, 0.1);
  expect(pda.frame.backlight).toBe(true);
  pda.hold(["fn", "space"], 0.05, 0.1);
  expect(pda.frame.backlight).toBe(false);
});

test("keys and taps click briefly, each at its own pitch", () => {
  const pda = startPda();
  const clicks: [number, () => void][] = [
    [2000, () => pda.press("q")],
    [3200, () => pda.tap([320, 215])],
  ];
  for (const [pitch, action] of clicks) {
    const sound = soundOf(pda, action);
    const slopes = sound.slice(1).map((sample, index) => sample - sound[index]);
    const isEdge = (slope: number) => Math.abs(slope) > 0.02;
    const click = sound.slice(slopes.findIndex(isEdge), slopes.findLastIndex(isEdge));
    const mean = click.reduce((sum, sample) => sum + sample) / click.length;
    const centred = click.map((sample) => sample - mean);
    expect(click.length / SAMPLE_RATE).toBeLessThan(0.02);
    expect(measurePitch(centred, SAMPLE_RATE) / pitch).toBeCloseTo(1, 1);
  }
  expect(Math.max(...soundOf(pda, () => pda.settle()).map(Math.abs))).toBeLessThan(0.001);
});

test("the launcher opens each application by pen, and Home leads back", () => {
  const pda = startPda();
  for (const [index, app] of APPS.entries()) {
    pda.tap([89 + 154 * index, 100]);
    expect(pda.app).toBe(app);
    pda.tap(HOME);
    expect(pda.app).toBe("LAUNCHER");
  }
});

test("the launcher obeys arrows, Enter, digits, Esc and Menu", () => {
  const pda = startPda();
  const first = pda.frame.dots.slice();
  pda.press("left", "enter");
  expect(pda.app).toBe("CLOCK");
  pda.press("esc", "2");
  expect(pda.app).toBe("SKETCH");
  pda.press("menu", "right", "right", "right");
  expect(pda.app).toBe("LAUNCHER");
  expect(Buffer.from(pda.frame.dots).equals(first)).toBe(true);
});

test("sliding the pen off a button takes the tap back", () => {
  const pda = startPda();
  pda.drag([89, 100], [89, 220]);
  expect(pda.app).toBe("LAUNCHER");
});
