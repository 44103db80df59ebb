/** Runs a chart beside a machine, and drops each world that the machine disagrees with for too long. */
import type { StopListening } from "../../cores/kit/listeners.ts";
import { MachineScope } from "../debugger/scope.ts";
import { Target } from "../debugger/target.ts";
import { Departure, formatSeconds, type Mismatch } from "../specs/outcome.ts";
import type { StepFields } from "../specs/schema.ts";
import type { Monitor, SpecRun } from "../specs/spec-run.ts";
import { type Chart, type Expectation, MICROSECONDS } from "./chart.ts";
import { Expectations } from "./expectations.ts";
import { Interpreter, type Outcomes } from "./interpreter.ts";
import { checkEvents, edgeEvent, eventOfInput, signalsOf } from "./machine-events.ts";
import { leavesOf, reachedBy, type World } from "./world.ts";

const LONGEST_INTERVAL_SECONDS = 0.01;
const LOOKS_PER_LAG = 4;
const CHANGES_SHOWN = 6;
const WORLDS_SHOWN = 4;

/** A chart, with how a spec wants it followed. */
export interface Model {
  readonly chart: Chart;
  /** From the spec to the chart, with its last slash. */
  readonly folder: string;
  readonly outcomes: Outcomes;
  /** In seconds. */
  readonly lag: number;
  /** It starts at the first `mark`, not with the spec. */
  readonly awaitsMark: boolean;
}

export class Follower implements Monitor {
  readonly interval: number;
  readonly interpreter: Interpreter;
  /** Empty until the chart starts. After a failure, those that were dropped last. */
  worlds: readonly World[] = [];
  /** What the first of those expected in vain. */
  broken?: Expectation;

  private readonly expectations: Expectations;
  private reachedEarlier = 0n;
  /** The machine's tick that the worlds have come to. */
  private tick = 0;
  /** The edges of one slice. Some lines report theirs late, so they are sorted before the chart hears them. */
  private edges: { readonly event: string; readonly tick: number }[] = [];
  private watches: StopListening[] = [];
  private readonly changes: { readonly states: string; readonly when: string }[] = [];

  constructor(
    private readonly run: SpecRun,
    private readonly model: Model,
  ) {
    const { chart, outcomes, folder, lag } = model;
    const { emulator, machine, program } = run;
    checkEvents(chart, machine);
    this.interval = Math.min(LONGEST_INTERVAL_SECONDS, lag / LOOKS_PER_LAG);
    this.interpreter = new Interpreter(
      chart,
      outcomes,
      new MachineScope(new Target(machine, program.symbols())),
    );
    this.expectations = new Expectations(run, chart, this.interpreter.data, folder);
    // A key is answered at once, so that guards see memory as it was before the program reacted.
    emulator.onInput(({ input, tick }) => {
      const event = eventOfInput(input);
      if (event === undefined) return;
      this.catchUp();
      this.hear(event, tick);
    });
    emulator.afterJump(() => {
      if (this.worlds.length > 0) this.start();
    });
    if (!model.awaitsMark) this.start();
  }

  /** The states and transitions on the way to the worlds that the machine agrees with. */
  get reached(): bigint {
    const agreeing = this.worlds.filter(({ doubt }) => doubt === undefined);
    return this.reachedEarlier | reachedBy(agreeing.length > 0 ? agreeing : this.worlds);
  }

  get isInDoubt(): boolean {
    return this.worlds.some(({ doubt }) => doubt !== undefined);
  }

  /** The seconds after which every present doubt is settled. */
  get patience(): number {
    return Number((this.model.lag + this.interval).toFixed(6));
  }

  afterStep({ mark }: StepFields): void {
    if (mark !== undefined) this.start();
  }

  look(): void {
    if (this.worlds.length === 0) return;
    this.catchUp();
    // An eventless transition may be waiting for something in the machine.
    this.moveTo(this.interpreter.settle(this.worlds));
    this.prune(this.model.lag * MICROSECONDS);
  }

  /** The machine gets its lag to react to the last input, and another to mend a disagreement. */
  finish(): void {
    const { run, model } = this;
    run.advance(model.lag);
    if (this.isInDoubt) run.advance(this.patience);
    if (run.machine.exitStatus !== undefined) this.prune(0);
  }

  private start(): void {
    const { emulator, machine } = this.run;
    this.reachedEarlier = this.reached;
    this.tick = emulator.tick;
    this.edges = [];
    for (const stop of this.watches) stop();
    this.watches = signalsOf(this.model.chart, machine).map((signal) =>
      signal.watch((level, tick) => this.edges.push({ event: edgeEvent(signal.name, level), tick })),
    );
    this.moveTo(this.interpreter.start(), "starting");
  }

  private catchUp(): void {
    const edges = this.edges.splice(0).sort((first, second) => first.tick - second.tick);
    for (const { event, tick } of edges) this.hear(event, tick);
    this.elapseTo(this.run.emulator.tick);
  }

  private hear(event: string, tick: number): void {
    this.elapseTo(tick);
    this.moveTo(this.interpreter.send(this.worlds, event), event);
  }

  private elapseTo(tick: number): void {
    if (tick <= this.tick) return;
    const timeOf = (ticks: number): number => Math.round(this.run.emulator.toSeconds(ticks) * MICROSECONDS);
    const span = timeOf(tick) - timeOf(this.tick);
    this.tick = tick;
    this.moveTo(this.interpreter.elapse(this.worlds, span), "a delay");
  }

  private moveTo(worlds: readonly World[], cause?: string): void {
    this.worlds = worlds;
    const states = describeWorlds(worlds);
    if (worlds.length === 0 || states === this.changes.at(-1)?.states) return;
    const time = formatSeconds(Number(this.run.emulator.toSeconds(this.tick).toFixed(3)));
    this.changes.push({ states, when: cause === undefined ? time : `${time}, on ${cause}` });
    if (this.changes.length > CHANGES_SHOWN) this.changes.shift();
  }

  private prune(longestDoubt: number): void {
    const judged = this.worlds.map((world) => {
      const agrees = this.expectations.findBroken(world) === undefined;
      return { ...world, doubt: agrees ? undefined : (world.doubt ?? 0) };
    });
    const kept = judged.filter(({ doubt }) => doubt === undefined || doubt < longestDoubt);
    if (kept.length > 0) {
      this.moveTo(kept);
      return;
    }
    const broken = judged.map((world) => this.expectations.findBroken(world) as Expectation);
    if (this.expectations.update(broken[0])) return;
    [this.broken] = broken;
    throw new Departure(this.explain(broken));
  }

  private explain(broken: readonly Expectation[]): Mismatch {
    const [first, ...others] = this.worlds
      .slice(0, WORLDS_SHOWN)
      .map((world, index) => this.expectations.explain(broken[index], world));
    return {
      ...first,
      notes: [
        ...(others.length > 0 ? [`None of the ${this.worlds.length} possible worlds is left.`] : []),
        ...others.map(({ expected, found }) => `Another expected ${expected}, and found: ${found}.`),
        "The chart's last states:",
        ...this.changes.map(({ states, when }) => `  ${when}: ${states}`),
      ],
    };
  }
}

function describeWorlds(worlds: readonly World[]): string {
  const names = worlds.slice(0, WORLDS_SHOWN).map((world) =>
    leavesOf(world)
      .map(({ id }) => id)
      .join(" + "),
  );
  const more = worlds.length - names.length;
  return [...new Set(names), ...(more > 0 ? [`${more} more`] : [])].join(" or ");
}
