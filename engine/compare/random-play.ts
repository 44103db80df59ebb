import { InputError } from "../../cores/kit/input-error.ts";
import type { Emulator } from "../emulator.ts";
import { DEFAULT_HOLD_SECONDS, queuePresses, queueTap } from "../gestures.ts";
import { pick, seeded } from "../seeded-random.ts";

const HOLDS = [1, 1, 1, 2, 3, 8].map((times) => times * DEFAULT_HOLD_SECONDS);
const LONGEST_PAUSE_MILLISECONDS = 400;
const ONE_CHORD_IN = 4;
const ONE_TAP_IN = 3;

/** From now on presses keys, now and then two at once, and taps with the pen. It never switches off. */
export function playRandomly(emulator: Emulator, seed: number): void {
  const { name, keys, offKey, penArea } = emulator.machine.description;
  const buttons = keys.filter((key) => !key.pinOnly && key.name !== offKey);
  const playable = buttons.length > 0 ? buttons : keys;
  if (playable.length === 0) throw new InputError(`The ${name} has no keys to play.`, "Leave out --random.");
  const random = seeded(seed);

  function gesture(): void {
    const span = { at: (1 + random(LONGEST_PAUSE_MILLISECONDS)) / 1000, hold: pick(HOLDS, random) };
    if (penArea !== undefined && random(ONE_TAP_IN) === 0) {
      const [x, y] = [penArea.x + random(penArea.width), penArea.y + random(penArea.height)];
      queueTap(emulator, { x, y, ...span });
    } else {
      const length = random(ONE_CHORD_IN) === 0 ? 2 : 1;
      const presses = Array.from({ length }, () => ({ key: pick(playable, random).name, ...span }));
      queuePresses(emulator, presses);
    }
    emulator.at(emulator.tick + emulator.toTicks(span.at + span.hold), gesture);
  }
  gesture();
}
