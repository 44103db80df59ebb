/** A world is one way that a chart may stand. A chart with forks or races has several at once. */
import { InputError } from "../../cores/kit/input-error.ts";
import { inOrder, isLeaf, type State, type Transition } from "./chart.ts";

const MAX_WORLDS = 10_000;

export interface Timer {
  readonly event: string;
  readonly id?: string;
  /** Microseconds until it fires. */
  readonly left: number;
}

/** Whoever changes one works on a copy. */
export interface World {
  readonly active: Set<State>;
  readonly history: Map<State, readonly State[]>;
  readonly values: number[];
  /** Events still to be answered: the raised ones come before the others. */
  readonly raised: string[];
  readonly sent: string[];
  /** Soonest first. */
  timers: readonly Timer[];
  /** A bit for each state and transition on any way here. It does not tell worlds apart, nor does `doubt`. */
  reached: bigint;
  /** For how many microseconds the machine has disagreed with it, if it does. */
  doubt?: number;
}

export function emptyWorld(variables: number): World {
  const values = new Array<number>(variables).fill(0);
  return { active: new Set(), history: new Map(), values, raised: [], sent: [], timers: [], reached: 0n };
}

export function copyWorld(world: World): World {
  return {
    ...world,
    active: new Set(world.active),
    history: new Map(world.history),
    values: [...world.values],
    raised: [...world.raised],
    sent: [...world.sent],
  };
}

export function bitOf({ index }: State | Transition): bigint {
  return 1n << BigInt(index);
}

export function bitsOf(transitions: readonly Transition[]): bigint {
  return transitions.reduce((bits, transition) => bits | bitOf(transition), 0n);
}

export function hasBit(bits: bigint, part: State | Transition): boolean {
  return (bits & bitOf(part)) !== 0n;
}

export function reachedBy(worlds: readonly World[]): bigint {
  return worlds.reduce((bits, { reached }) => bits | reached, 0n);
}

export function leavesOf({ active }: World): State[] {
  return inOrder(active).filter(isLeaf);
}

/** Equal for worlds that have the same future. */
export function keyOf(world: World): string {
  const indices = (states: readonly State[]): number[] => states.map(({ index }) => index);
  const history = inOrder(world.history.keys()).map((each) =>
    indices([each, ...(world.history.get(each) ?? [])]),
  );
  return JSON.stringify([
    indices(leavesOf(world)),
    history,
    world.values,
    world.raised,
    world.sent,
    world.timers,
  ]);
}

/** Gathers worlds, and merges those that are the same. */
export class WorldSet {
  private readonly byKey = new Map<string, World>();
  /** Most sets hold one world, which then needs no key. */
  private only?: World;

  constructor(private readonly file: string) {}

  get size(): number {
    return this.only === undefined ? this.byKey.size : 1;
  }

  get worlds(): World[] {
    return this.only === undefined ? [...this.byKey.values()] : [this.only];
  }

  add(world: World): void {
    if (this.size === 0) {
      this.only = world;
      return;
    }
    if (this.only !== undefined) this.byKey.set(keyOf(this.only), this.only);
    this.only = undefined;
    const key = keyOf(world);
    const twin = this.byKey.get(key);
    this.byKey.set(key, twin === undefined ? world : merge(twin, world));
    checkWorldCount(this.file, this.byKey.size);
  }
}

export function checkWorldCount(file: string, count: number): void {
  if (count <= MAX_WORLDS) return;
  throw new InputError(
    `${file} has more than ${MAX_WORLDS.toLocaleString("en-US")} possible worlds.`,
    "Give its states expectations that tell the outcomes apart, or leave out outcomes: all.",
  );
}

function merge(first: World, second: World): World {
  const doubt =
    first.doubt === undefined || second.doubt === undefined ? undefined : Math.min(first.doubt, second.doubt);
  return { ...first, reached: first.reached | second.reached, doubt };
}
