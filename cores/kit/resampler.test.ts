import { expect, test } from "vitest";
import { Resampler } from "./resampler.ts";

function resample(holds, startTick = 0) {
  const samples = [];
  const resampler = new Resampler(4_000_000, 48_000, startTick, (block) => samples.push(...block));
  for (const [level, ticks] of holds) resampler.hold(level, ticks);
  resampler.flush();
  return samples;
}

test("a second makes exactly the sample rate, wherever it starts", () => {
  expect(resample([[0, 4_000_000]])).toHaveLength(48_000);
  expect(resample([[0, 4_000_000]], 123_456_789)).toHaveLength(48_000);
});

test("a pulse narrower than a sample keeps its area, at a gain of one half", () => {
  const [sample] = resample([
    [1, 10],
    [0, 74],
  ]);
  expect(sample).toBeCloseTo((0.5 * 10 * 48_000) / 4_000_000, 6);
});

test("a steady level fades to silence", () => {
  const samples = resample([[1, 4_000_000]]);
  expect([samples[0], samples.at(-1)]).toEqual([0.5, 0]);
});
