import { type Channel, heldValues, type Subject } from "./channel.ts";
import { Matcher } from "./matcher.ts";
import { both, type Pair, SIDES } from "./pair.ts";

const LEVEL_DIGITS = 4;

/** Each change of the speaker's level, to the tick. Nothing is resampled. */
export function watchSound(subjects: Pair<Subject>, slack: number): Channel {
  const matcher = new Matcher(0, slack);
  for (const side of SIDES) {
    const { target, origin } = subjects[side];
    let tick = target.now - origin;
    let held = 0;
    target.machine.speaker.listen({
      hold(level, ticks) {
        if (level !== held) matcher.report(side, tick, level);
        held = level;
        tick += ticks;
      },
    });
  }
  return {
    settle: (now, final) => matcher.settle(now, final),
    difference() {
      if (matcher.mismatch === undefined) return undefined;
      const { ticks, late, values } = matcher.mismatch;
      const found = both(heldValues(matcher.mismatch), (level, side) => {
        const verb = values[side] === undefined ? "stays at" : "goes to";
        return `the level ${verb} ${Number(level.toPrecision(LEVEL_DIGITS))}`;
      });
      return { kind: "sound", ticks, late, what: "the sound", found };
    },
  };
}
