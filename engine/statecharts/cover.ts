/** Generates sequences of inputs that take every transition of a chart. */
import { pick, type Random, seeded } from "../seeded-random.ts";
import { type Chart, matches, type Transition } from "./chart.ts";
import { eventsOfMove } from "./moves.ts";
import type { Walk } from "./walk.ts";
import { bitsOf, hasBit } from "./world.ts";

/** Sequences in a row that may add nothing before the search ends. */
const PATIENCE = 3;
/** How often in a row one transition is offered its event. */
const OFFERS = 30;
const RANDOM_MOVES = 10;

/** Gives the walks that added something. One that fails is the last. */
export function cover(chart: Chart, startWalk: () => Walk, seed: number): Walk[] {
  const random = seeded(seed);
  const walks: Walk[] = [];
  let wanted = chart.transitions;
  for (let fruitless = 0; fruitless < PATIENCE; ) {
    const walk = startWalk();
    explore(walk, wanted, random, fruitless > 0);
    const missing = missedBy(walk, wanted);
    fruitless = missing.length === wanted.length ? fruitless + 1 : 0;
    wanted = missing;
    if (fruitless === 0 || walk.hasFailed || wanted.length === 0) walks.push(walk);
    if (walk.hasFailed || wanted.length === 0) break;
  }
  return walks;
}

function missedBy({ follower: { reached } }: Walk, wanted: readonly Transition[]): Transition[] {
  return wanted.filter((transition) => !hasBit(reached, transition));
}

/**
 * Each plan starts from where the machine really is, so it does not matter if a guard or a fork went otherwise
 * than predicted. Chance comes last, after a fresh start, which may open a way that this walk has closed.
 */
function explore(walk: Walk, wanted: readonly Transition[], random: Random, triesChance: boolean): void {
  let planned = 0n;
  const offered = new Set<Transition>();
  for (
    let missing = missedBy(walk, wanted);
    missing.length > 0 && !walk.isOver;
    missing = missedBy(walk, missing)
  ) {
    const goals = bitsOf(missing) & ~planned;
    const plan = goals === 0n ? undefined : walk.plan(({ reached }) => (reached & goals) !== 0n);
    const stubborn = missing.filter((transition) => !offered.has(transition));
    if (plan !== undefined) {
      planned |= plan.end.reached;
      walk.make(plan.moves);
    } else if (stubborn.length > 0) {
      const transition = pick(stubborn, random);
      offered.add(transition);
      offer(walk, transition, random);
    } else if (triesChance) {
      walk.make(Array.from({ length: RANDOM_MOVES }, () => random(walk.choices.length)));
    } else return;
  }
}

/** For a transition that depends on the machine: goes to its state and gives its event, or waits, again and again. */
function offer(walk: Walk, transition: Transition, random: Random): void {
  const { source, guard, events } = transition;
  const { choices, follower } = walk;
  const triggers = choices.filter((move) =>
    eventsOfMove(move).some((event) => events.some((descriptor) => matches(descriptor, event))),
  );
  const moves = triggers.length > 0 ? triggers : choices.filter(({ kind }) => kind === "wait");
  for (let count = 0; count < OFFERS && !walk.isOver && !hasBit(follower.reached, transition); count++) {
    const way = walk.plan(
      (world) => world.active.has(source) && follower.interpreter.data.mayHold(guard, world),
    );
    if (way === undefined) return;
    walk.make([...way.moves, choices.indexOf(pick(moves, random))]);
  }
}
