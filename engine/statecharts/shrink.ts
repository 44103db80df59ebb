/** Shortens a generated sequence that fails, for as long as it still breaks the same expectation. */
import type { Walk } from "./walk.ts";
import { keyOf, type World } from "./world.ts";

const MAX_TRIALS = 400;
/** Up to this length, a cut of every size is tried: a lap of a menu can only go whole. */
const SHORT = 16;

export function shrink(failed: Walk, startWalk: () => Walk): Walk {
  let best = failed;
  let trials = 0;
  const wait = failed.choices.findIndex(({ kind }) => kind === "wait");

  function attempt(choose: (walk: Walk) => readonly number[]): boolean {
    trials++;
    const walk = startWalk();
    walk.make(choose(walk));
    const isSame = walk.hasFailed && walk.follower.broken === failed.follower.broken;
    const isBetter = isSame && walk.made.length < best.made.length;
    if (isBetter) best = walk;
    return isBetter;
  }

  // The chart knows a direct way to the states and values of the failure, which is often all that it takes.
  const placeOf = (world: World): string => keyOf({ ...world, timers: [], history: new Map() });
  const place = placeOf(failed.follower.worlds[0]);
  attempt((walk) => walk.plan((world) => placeOf(world) === place)?.moves ?? []);

  for (let before = Number.POSITIVE_INFINITY; best.made.length < before; ) {
    before = best.made.length;
    for (let size = before - 1; size > 0; size = size > SHORT ? Math.ceil(size / 2) : size - 1) {
      const stride = best.made.length > SHORT ? size : 1;
      for (let start = 0; start + size <= best.made.length && trials < MAX_TRIALS; ) {
        // Some moves matter only for the time that they take.
        const isCut =
          attempt(() => best.made.toSpliced(start, size)) ||
          (size > 1 && attempt(() => best.made.toSpliced(start, size, wait)));
        if (!isCut) start += stride;
      }
    }
  }
  return best;
}
