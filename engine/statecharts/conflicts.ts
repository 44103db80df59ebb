/** The two ways to settle which transitions answer an event. */
import { type Chart, isInside, matches, type State, type Transition } from "./chart.ts";
import type { DataModel } from "./data-model.ts";
import { statesLeftBy, takeTransitions } from "./microstep.ts";
import { checkWorldCount, leavesOf, type World, WorldSet } from "./world.ts";

/** The enabled transitions of one state, in document order. */
export type Fork = readonly Transition[];

/** A fork for each innermost state that can answer. With no event, it finds the eventless transitions. */
export function findForks(world: World, event: string | undefined, data: DataModel): Fork[] {
  const isEnabled = ({ events, guard }: Transition): boolean =>
    (event === undefined ? events.length === 0 : events.some((each) => matches(each, event))) &&
    data.holds(guard, world);
  const forks = new Map<State, Fork>();
  for (const leaf of leavesOf(world)) {
    // A final state of the root ends the chart, and stays active so that its expectations hold.
    if (leaf.kind === "final" && leaf.ancestors.length === 1) break;
    for (const state of [leaf, ...leaf.ancestors]) {
      const fork = state.transitions.filter(isEnabled);
      if (fork.length === 0) continue;
      forks.set(state, fork);
      break;
    }
  }
  return [...forks.values()];
}

/** SCXML: the first of each fork. Of two that leave the same state, the inner wins, or else the earlier. */
export function takeInDocumentOrder(world: World, forks: readonly Fork[], data: DataModel): World {
  let chosen: Transition[] = [];
  const leavers = new Map<State, Transition>();
  for (const [transition] of forks) {
    const leaving = statesLeftBy(transition, world);
    const rivals = leaving
      .flatMap((state) => leavers.get(state) ?? [])
      .filter((rival) => chosen.includes(rival));
    if (!rivals.every((rival) => isInside(transition.source, rival.source))) continue;
    chosen = [...chosen.filter((each) => !rivals.includes(each)), transition];
    for (const state of leaving) leavers.set(state, transition);
  }
  return takeTransitions(world, chosen, data);
}

/**
 * STATECRUNCHER: every prong of each fork, and the forks in every order. An inner state masks an outer one,
 * and a transition is dropped if an earlier one has left its state or falsified its guard.
 */
export function takeEveryWay(chart: Chart, start: World, forks: readonly Fork[], data: DataModel): World[] {
  const racers = forks.filter(([{ source }]) => !forks.some(([other]) => isInside(other.source, source)));
  // Orders that have used the same racers and lead to the same world go on as one.
  let byRacersUsed = new Map([[0n, [start]]]);
  for (const _turn of racers) {
    const next = new Map<bigint, WorldSet>();
    let count = 0;
    for (const [used, worlds] of byRacersUsed) {
      for (const [index, fork] of racers.entries()) {
        const usedNext = used | (1n << BigInt(index));
        if (usedNext === used) continue;
        const outcomes = next.get(usedNext) ?? new WorldSet(chart.file);
        next.set(usedNext, outcomes);
        count -= outcomes.size;
        for (const world of worlds) takeEachProng(world, fork, data, outcomes);
        count += outcomes.size;
        checkWorldCount(chart.file, count);
      }
    }
    byRacersUsed = new Map([...next].map(([used, { worlds }]) => [used, worlds]));
  }
  return [...byRacersUsed.values()].flat();
}

function takeEachProng(world: World, fork: Fork, data: DataModel, outcomes: WorldSet): void {
  const valid = fork.filter(({ source, guard }) => world.active.has(source) && data.holds(guard, world));
  if (valid.length === 0) outcomes.add(world);
  for (const transition of valid) outcomes.add(takeTransitions(world, [transition], data));
}
