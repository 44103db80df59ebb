/** A case has one number for each input: how far its value is above the lowest. */
import { pick, type Random } from "../seeded-random.ts";

/** Of two cases the smaller is the one with the smaller first input, or else second, and so on. */
export type Case = number[];

/** Moves a case on to the next larger one. */
export function advance(values: Case, counts: readonly number[]): void {
  for (let input = values.length - 1; input >= 0; input--) {
    if (++values[input] < counts[input]) return;
    values[input] = 0;
  }
}

/** Half are uniform. The rest lie where carries, signs and limits go wrong, which uniform ones rarely hit. */
export function sampleValue(count: number, random: Random): number {
  const uniform = random(count);
  if (random(2) === 0) return uniform;
  const power = 2 ** random(Math.ceil(Math.log2(count)) + 1);
  const small = uniform % power;
  const round = uniform - small;
  const choices = [small, count - 1 - small, power - 1, power, power + 1, round, round + power - 1];
  return pick(choices, random) % count;
}

/** Smaller cases: each input lowered alone, and then all together, for a fault that needs them alike. */
function* smallerCases(values: Case): Generator<Case> {
  const lowerings = [() => 0, (value: number) => Math.floor(value / 2)];
  for (let power = 2 ** 31; power >= 1; power /= 2) {
    lowerings.push((value) => (value >= power ? value - power : value));
    lowerings.push((value) => Math.min(value, power - 1));
  }
  for (const [input, value] of values.entries()) {
    for (const lower of lowerings) if (lower(value) < value) yield values.with(input, lower(value));
  }
  for (const lower of lowerings) if (values.some((value) => lower(value) < value)) yield values.map(lower);
}

/** Lowers a failing case for as long as it still fails, within `attempts` tries. */
export function shrink(failing: Case, fails: (values: Case) => boolean, attempts: number): Case {
  let smallest = failing;
  let candidates = smallerCases(smallest);
  for (let attempt = 0; attempt < attempts; attempt++) {
    const { done, value } = candidates.next();
    if (done) break;
    if (!fails(value)) continue;
    smallest = value;
    candidates = smallerCases(smallest);
  }
  return smallest;
}
