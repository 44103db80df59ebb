/** Takes a set of transitions at once, as SCXML does: all exits, then their actions, then all entries. */
import { type Action, inOrder, isHistory, isInside, isLeaf, type State, type Transition } from "./chart.ts";
import type { DataModel } from "./data-model.ts";
import { bitOf, copyWorld, type World } from "./world.ts";

export function takeTransitions(before: World, transitions: readonly Transition[], data: DataModel): World {
  const world = copyWorld(before);
  const leaving = inOrder(new Set(transitions.flatMap((each) => statesLeftBy(each, before)))).reverse();
  for (const history of leaving.flatMap(({ histories }) => histories)) {
    const [parent] = history.ancestors;
    const isKept = (state: State): boolean =>
      history.kind === "deep" ? isLeaf(state) && isInside(state, parent) : state.ancestors[0] === parent;
    world.history.set(history, inOrder(before.active).filter(isKept));
  }
  for (const state of leaving) {
    data.perform(state.onExit, world);
    world.active.delete(state);
  }
  const entry = new Entry(world);
  for (const transition of transitions) {
    world.reached |= bitOf(transition);
    data.perform(transition.actions, world);
    const domain = domainOf(transition, before);
    if (domain !== undefined) entry.aimAt(transition.targets, domain);
  }
  entry.perform(data);
  return world;
}

export function enterChart(root: State, world: World, data: DataModel): void {
  const entry = new Entry(world);
  entry.aimAt(root.start.targets, root);
  entry.perform(data);
}

export function statesLeftBy(transition: Transition, world: World): State[] {
  const domain = domainOf(transition, world);
  return domain === undefined ? [] : [...world.active].filter((state) => isInside(state, domain));
}

/** The innermost compound state that the transition stays inside. One with no target has none. */
function domainOf({ source, targets, internal }: Transition, world: World): State | undefined {
  if (targets.length === 0) return undefined;
  const places = resolveHistories(targets, world);
  return (internal ? [source, ...source.ancestors] : source.ancestors).find(
    (outer) => outer.kind === "compound" && places.every((place) => isInside(place, outer)),
  );
}

function resolveHistories(targets: readonly State[], world: World): State[] {
  return targets.flatMap((target) =>
    isHistory(target) ? resolveHistories(world.history.get(target) ?? target.start.targets, world) : target,
  );
}

function isFinished(state: State, world: World): boolean {
  if (state.kind === "parallel") return state.children.every((region) => isFinished(region, world));
  return state.children.some((child) => child.kind === "final" && world.active.has(child));
}

/** Gathers the states to enter, then enters them from the outside in. */
class Entry {
  private readonly states = new Set<State>();
  /** Those of an `<initial>` or an empty history, which follow the entry of their parent. */
  private readonly extraActions = new Map<State, readonly Action[]>();

  constructor(private readonly world: World) {}

  aimAt(targets: readonly State[], domain: State): void {
    const places = targets.flatMap((target) => this.resolve(target));
    const path = new Set(
      places.flatMap((place) => [place, ...place.ancestors.slice(0, place.ancestors.indexOf(domain))]),
    );
    for (const state of path) this.states.add(state);
    for (const state of path) this.complete(state);
  }

  perform(data: DataModel): void {
    const { world } = this;
    for (const state of inOrder(this.states)) {
      world.active.add(state);
      world.reached |= bitOf(state);
      data.perform(state.onEntry, world);
      data.perform(this.extraActions.get(state) ?? [], world);
      if (state.kind !== "final") continue;
      const [parent, ...outer] = state.ancestors;
      world.raised.push(`done.state.${parent.id}`);
      for (const each of outer) {
        if (each.kind !== "parallel" || !isFinished(each, world)) break;
        world.raised.push(`done.state.${each.id}`);
      }
    }
  }

  private resolve(target: State): readonly State[] {
    if (!isHistory(target)) return [target];
    this.world.reached |= bitOf(target);
    const remembered = this.world.history.get(target);
    if (remembered !== undefined) return remembered;
    this.addActions(target.ancestors[0], target.start.actions);
    return target.start.targets.flatMap((each) => this.resolve(each));
  }

  /** Adds what a state needs inside it and no target has supplied. */
  private complete(state: State): void {
    const missing = state.children.filter((child) => !this.states.has(child));
    if (state.kind === "parallel") {
      for (const region of missing) this.aimAt([region], state);
    } else if (state.kind === "compound" && missing.length === state.children.length) {
      this.addActions(state, state.start.actions);
      this.aimAt(state.start.targets, state);
    }
  }

  private addActions(state: State, actions: readonly Action[]): void {
    this.extraActions.set(state, [...(this.extraActions.get(state) ?? []), ...actions]);
  }
}
