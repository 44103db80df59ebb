/** One generated sequence: a fresh machine that has done the spec's steps, and then makes moves. */
import { Actions } from "../specs/actions.ts";
import { Departure } from "../specs/outcome.ts";
import { performSteps } from "../specs/run-spec.ts";
import type { StepFields } from "../specs/schema.ts";
import type { Spec } from "../specs/spec.ts";
import type { SpecRun } from "../specs/spec-run.ts";
import { Follower, type Model } from "./follower.ts";
import { findMoves, type Move, type Position, type Prediction, predict } from "./moves.ts";
import type { CoverFields } from "./schema.ts";
import { keyOf, type World } from "./world.ts";

const DEFAULT_MOVES = 100;
/** A chart with a counter has no end of positions. */
const MAX_POSITIONS_SEARCHED = 5000;

/** Moves are indices into `choices`, which is the same list in every walk of a spec. */
export interface Plan {
  readonly moves: readonly number[];
  readonly end: World;
}

export class Walk {
  readonly follower: Follower;
  readonly choices: readonly Move[];
  readonly made: number[] = [];
  /** What the moves came to. */
  readonly steps: StepFields[] = [];
  hasFailed: boolean;

  private readonly actions: Actions;
  private raised: readonly Move[];

  constructor(
    spec: Spec,
    private readonly run: SpecRun,
    private readonly model: Model,
    private readonly wanted: CoverFields,
  ) {
    const { machine, emulator } = run;
    this.follower = new Follower(run, model);
    this.choices = findMoves(model.chart, machine, wanted.keys);
    this.actions = new Actions(run);
    run.monitor = this.follower;
    this.hasFailed = performSteps(spec, run) !== undefined;
    // A fault that needs no input should get none, and a press should not follow straight on another.
    if (!this.hasFailed) this.perform([{ wait: model.lag }]);
    const { releases } = emulator.surroundings;
    this.raised = this.choices.filter((move) => {
      if (move.kind === "drive")
        return machine.signals.some(({ name, read }) => name === move.name && read());
      return move.kind === "hold" && releases.some((each) => each.kind === "key" && each.key === move.name);
    });
  }

  get isOver(): boolean {
    const isFull = this.made.length >= (this.wanted.moves ?? DEFAULT_MOVES);
    return isFull || this.hasFailed || this.run.machine.exitStatus !== undefined;
  }

  make(moves: readonly number[]): void {
    for (const move of moves) {
      if (this.isOver) return;
      const { steps, raised } = this.predict({ worlds: this.follower.worlds, raised: this.raised }, move);
      this.made.push(move);
      this.raised = raised;
      this.perform(steps);
    }
  }

  /** The fewest moves to such a world, by the chart alone. Its `reached` has only what the plan adds. */
  plan(isGoal: (world: World) => boolean): Plan | undefined {
    const queue: (Plan & Pick<Position, "raised">)[] = this.follower.worlds.map((world) => ({
      moves: [],
      end: { ...world, reached: 0n },
      raised: this.raised,
    }));
    const here = queue.find(({ end }) => isGoal(end));
    if (here !== undefined) return here;
    const seen = new Set<string>();
    for (const from of queue) {
      for (const move of this.choices.keys()) {
        const { worlds, raised } = this.predict({ worlds: [from.end], raised: from.raised }, move);
        // The machine will take one prong of a fork, so each is searched alone.
        for (const end of worlds) {
          const plan = { moves: [...from.moves, move], end, raised };
          if (isGoal(end)) return plan;
          const key = `${keyOf(end)} ${this.choices.map((each) => Number(raised.includes(each)))}`;
          if (seen.has(key) || seen.size >= MAX_POSITIONS_SEARCHED) continue;
          seen.add(key);
          queue.push(plan);
        }
      }
    }
    return undefined;
  }

  private predict(from: Position, move: number): Prediction {
    return predict(this.follower.interpreter, this.model.lag, from, this.choices[move]);
  }

  /** Waits on if that is needed to see whether the machine will agree. */
  private perform(steps: readonly StepFields[]): void {
    const record = (step: StepFields): void => {
      this.steps.push(step);
      this.actions.perform(step);
    };
    try {
      for (const step of steps) record(step);
      if (this.follower.isInDoubt) record({ wait: this.follower.patience });
      this.hasFailed = this.run.machine.crash !== undefined;
    } catch (error) {
      if (!(error instanceof Departure)) throw error;
      this.hasFailed = true;
    }
  }
}
