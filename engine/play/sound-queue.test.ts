import fc from "fast-check";
import { expect, test } from "vitest";
import { SoundQueue } from "./sound-queue.ts";

const RATE = 48000;
const BLOCK = 128;

function pull(queue, blocks) {
  const output = new Float32Array(blocks * BLOCK);
  for (let block = 0; block < blocks; block++)
    queue.pull(output.subarray(block * BLOCK, (block + 1) * BLOCK));
  return [...output];
}

const sine = (from, count) =>
  Float32Array.from({ length: count }, (_, index) => Math.cos((from + index) / 100) / 2);

test("a steady stream comes out unchanged once it has faded in", () => {
  const queue = new SoundQueue(RATE);
  queue.push(sine(0, 1024));
  const output = [];
  for (let block = 0; block < 100; block++) {
    output.push(...pull(queue, 1));
    queue.push(sine(1024 + block * BLOCK, BLOCK));
  }
  expect(output[0]).toBeCloseTo(0, 1);
  expect(output.slice(4096)).toEqual([...sine(4096, 100 * BLOCK - 4096)]);
});

test("no pattern of stalls, bursts and pauses makes the output jump", () => {
  const step = fc.record({ push: fc.nat(12000), end: fc.boolean(), blocks: fc.nat(40) });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
      const queue = new SoundQueue(RATE);
      let made = 0;
      let last = 0;
      let largestJump = 0;
      for (const { push, end, blocks } of steps) {
        if (end) queue.end();
        queue.push(sine(made, push));
        made += push;
        for (const sample of pull(queue, blocks)) {
          largestJump = Math.max(largestJump, Math.abs(sample - last));
          last = sample;
        }
      }
      // The sine itself moves by up to 0.005 a sample.
      expect(largestJump).toBeLessThan(0.02);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("a stall makes it keep more in hand, and a pause does not", () => {
  const [stalled, paused] = [new SoundQueue(RATE), new SoundQueue(RATE)];
  for (const queue of [stalled, paused]) {
    queue.push(sine(0, 2048));
    pull(queue, 4);
    if (queue === paused) queue.end();
    expect(pull(queue, 100).at(-1)).toBe(0);
  }
  expect(paused.surplus).toBeCloseTo(-0.016, 3);
  expect(stalled.surplus).toBeCloseTo(-0.026, 3);
});

test("sound that piled up while the card was not running is skipped", () => {
  const queue = new SoundQueue(RATE);
  queue.push(sine(0, 3 * RATE));
  pull(queue, 1);
  expect(Math.abs(queue.surplus)).toBeLessThan(0.005);
});

test.each([
  ["a tone", sine, 0.05],
  ["silence", (_from, count) => new Float32Array(count), 0.01],
])("the delay that a late burst adds to %s is gone within a second", (_name, make, burstSeconds) => {
  const queue = new SoundQueue(RATE);
  queue.push(make(0, (0.016 + burstSeconds) * RATE));
  for (let block = 0; block < RATE / BLOCK; block++) {
    pull(queue, 1);
    queue.push(make(block * BLOCK, BLOCK));
  }
  expect(Math.abs(queue.surplus)).toBeLessThan(0.001);
});
