import fc from "fast-check";
import { expect, test } from "vitest";
import { Matcher } from "./matcher.ts";

const changes = fc
  .array(fc.tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 2 })), { maxLength: 8 })
  .map((steps) => {
    let tick = 0;
    return steps.map(([gap, value]) => {
      tick += gap;
      return { tick, value };
    });
  });

/** The first pair that is not alike, by looking at both whole lists. */
function firstUnlike([old, current], slack) {
  for (let index = 0; index < Math.max(old.length, current.length); index++) {
    const pair = [old[index], current[index]];
    if (pair[0]?.value !== pair[1]?.value || Math.abs(pair[0].tick - pair[1].tick) > slack)
      return {
        matched: index,
        tick: Math.min(...pair.map((change) => change?.tick ?? Number.POSITIVE_INFINITY)),
      };
  }
  return undefined;
}

test("the first mismatch does not depend on the slices", () => {
  const property = (common, tails, slack, slice) => {
    const lists = tails.map((tail) => [
      ...common,
      ...tail.map(({ tick, value }) => ({ tick: tick + (common.at(-1)?.tick ?? 0), value })),
    ]);
    const matcher = new Matcher(0, slack);
    for (let now = slice; now < 200 + slice; now += slice) {
      for (const side of [0, 1] as const) {
        for (const { tick, value } of lists[side])
          if (tick >= now - slice && tick < now) matcher.report(side, tick, value);
      }
      matcher.settle(now, false);
    }
    const { mismatch } = matcher;
    const expected = firstUnlike(lists, slack);
    expect(mismatch?.matched).toBe(expected?.matched);
    if (expected) expect(Math.min(...mismatch.ticks)).toBe(expected.tick);
  };
  const slices = fc.integer({ min: 1, max: 50 });
  fc.assert(fc.property(changes, fc.tuple(changes, changes), fc.nat(6), slices, property), {
    seed: 1,
    numRuns: 500,
  });
});

test("one side may be far ahead", () => {
  const matcher = new Matcher(0, Number.POSITIVE_INFINITY);
  for (let index = 0; index < 50_000; index++) matcher.report(1, index, index);
  for (let index = 0; index < 49_999; index++) matcher.report(0, 2 * index, index);
  matcher.settle(100_000, false);
  expect(matcher.mismatch).toBeUndefined();
  matcher.settle(100_000, true);
  expect(matcher.mismatch).toMatchObject({ matched: 49_999, values: [undefined, 49_999] });
});
