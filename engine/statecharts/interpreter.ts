/** Moves the worlds of a chart on, by events and by time. It never changes a world that it is given. */
import { InputError } from "../../cores/kit/input-error.ts";
import type { Scope } from "../expression/compile.ts";
import type { Chart } from "./chart.ts";
import { findForks, takeEveryWay, takeInDocumentOrder } from "./conflicts.ts";
import { DataModel } from "./data-model.ts";
import { enterChart } from "./microstep.ts";
import { copyWorld, emptyWorld, leavesOf, type World, WorldSet } from "./world.ts";

/** In answer to one event, over all worlds. */
const MAX_STEPS = 100_000;

export type Outcomes = "first" | "all";

export class Interpreter {
  readonly data: DataModel;

  constructor(
    readonly chart: Chart,
    private readonly outcomes: Outcomes = "first",
    machine?: Scope,
  ) {
    this.data = new DataModel(chart, machine);
  }

  start(): World[] {
    const { chart, data } = this;
    const world = emptyWorld(chart.variables.length);
    data.perform(chart.setUp, world);
    enterChart(chart.root, world, data);
    return this.settle([world]);
  }

  send(worlds: readonly World[], event: string): World[] {
    return this.settle(worlds.map((world) => ({ ...world, sent: [...world.sent, event] })));
  }

  /** Lets time pass, and fires each timer at its moment. */
  elapse(start: readonly World[], microseconds: number): readonly World[] {
    let worlds = start;
    for (let left = microseconds; left > 0 || untilNextTimer(worlds) === 0; ) {
      const span = Math.min(left, untilNextTimer(worlds));
      worlds = worlds.map((world) => age(world, span));
      if (worlds.some(({ sent }) => sent.length > 0)) worlds = this.settle(worlds);
      left -= span;
    }
    return worlds;
  }

  /** Takes transitions until no world has one enabled or an event waiting. */
  settle(worlds: readonly World[]): World[] {
    const { file } = this.chart;
    const stable = new WorldSet(file);
    let steps = 0;
    for (let moving = worlds; moving.length > 0; ) {
      steps += moving.length;
      if (steps > MAX_STEPS) throw this.endlessLoop(moving[0]);
      const next = new WorldSet(file);
      for (const world of moving) {
        const outcomes = this.step(world);
        if (outcomes === undefined) stable.add(world);
        else for (const outcome of outcomes) next.add(outcome);
      }
      moving = next.worlds;
    }
    return stable.worlds;
  }

  /** Undefined if the world is at rest. */
  private step(before: World): World[] | undefined {
    const { chart, data } = this;
    let world = before;
    let forks = findForks(world, undefined, data);
    if (forks.length === 0) {
      if (world.raised.length + world.sent.length === 0) return undefined;
      world = copyWorld(before);
      forks = findForks(world, world.raised.shift() ?? world.sent.shift(), data);
      if (forks.length === 0) return [world];
    }
    return this.outcomes === "all"
      ? takeEveryWay(chart, world, forks, data)
      : [takeInDocumentOrder(world, forks, data)];
  }

  private endlessLoop(world: World): InputError {
    return new InputError(
      `${this.chart.file} does not come to rest: after ${MAX_STEPS.toLocaleString("en-US")} steps it is still moving, in "${leavesOf(world)[0].id}".`,
      "Look for a loop of eventless transitions or raised events.",
    );
  }
}

/** In microseconds; infinite if there is none. */
export function untilNextTimer(worlds: readonly World[]): number {
  return worlds.reduce(
    (least, { timers }) => Math.min(least, timers[0]?.left ?? least),
    Number.POSITIVE_INFINITY,
  );
}

/** Only the first timer that is due fires, since its transition may cancel another. */
function age(world: World, span: number): World {
  const timers = world.timers.map((timer) => ({ ...timer, left: timer.left - span }));
  const doubt = world.doubt === undefined ? undefined : world.doubt + span;
  if (timers[0]?.left !== 0) return { ...world, timers, doubt };
  return { ...world, timers: timers.slice(1), doubt, sent: [timers[0].event] };
}
