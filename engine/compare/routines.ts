import { InputError } from "../../cores/kit/input-error.ts";
import { History } from "../debugger/history/history.ts";
import type { Target } from "../debugger/target.ts";
import { grouped } from "../reports/text.ts";
import { seeded } from "../seeded-random.ts";
import { Caller, type Ending } from "./caller.ts";
import { advance, type Case, sampleValue, shrink } from "./cases.ts";
import { TRACE_ROWS, type Trace } from "./histories.ts";
import { findInputs, findOperands, type Operand, type RoutineInput } from "./operands.ts";
import { both, type Pair, SIDES, type Side } from "./pair.ts";
import { splitNames } from "./places.ts";

/** Up to this many cases, every one is tried. */
const MOST_CASES = 2 ** 24;
const SHRINK_ATTEMPTS = 20_000;
const CASES_PER_REPORT = 64;

export interface RoutineChoices {
  /** `NAME` or `OLD,NEW`. */
  readonly routine: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly samples: number;
  readonly seed: number;
  readonly cycleLimit: number;
}

export interface NamedValues {
  readonly name: string;
  readonly bits: number;
  readonly values: Pair<number>;
}

export interface CounterExample {
  readonly inputs: readonly NamedValues[];
  readonly endings: Pair<Ending>;
  /** Those that differ. There are none unless both returned. */
  readonly outputs: readonly NamedValues[];
  readonly cycles: Pair<number>;
  readonly traces: Pair<Trace>;
}

export interface RoutineVerdict {
  readonly names: Pair<string>;
  readonly method: "exhaustive" | "sampled";
  /** How many there are. */
  readonly cases: bigint;
  readonly tried: number;
  /** Over the cases in which they agreed. */
  readonly cycles: Pair<{ readonly least: number; readonly most: number }>;
  readonly counterExample?: CounterExample;
}

/** Two routines, called with the same inputs. */
export class RoutineComparison {
  private readonly callers: Pair<Caller>;
  private readonly inputs: readonly RoutineInput[];
  private readonly outputs: readonly Operand[];

  constructor(
    targets: Pair<Target>,
    private readonly choices: RoutineChoices,
  ) {
    const names = splitNames(choices.routine);
    this.callers = both(targets, (target, side) => new Caller(target, names[side], choices.cycleLimit));
    this.inputs = choices.inputs.flatMap((text) => findInputs(targets, text));
    this.outputs = choices.outputs.flatMap((text) => findOperands(targets, text));
  }

  run(onProgress?: (done: number, total: number) => void): RoutineVerdict {
    const counts = this.inputs.map(({ count }) => count);
    const cases = counts.reduce((product, count) => product * BigInt(count), 1n);
    const method = cases <= MOST_CASES ? "exhaustive" : "sampled";
    const total = method === "exhaustive" ? Number(cases) : this.choices.samples;
    const random = seeded(this.choices.seed);
    const cycles = both(SIDES, () => ({ least: Number.POSITIVE_INFINITY, most: 0 }));
    const verdict = { names: both(this.callers, ({ name }) => name), method, cases, cycles } as const;

    let values: Case = counts.map(() => 0);
    for (let tried = 1; tried <= total; tried++) {
      const outcome = this.attempt(values);
      if (outcome === "different") {
        if (method === "sampled")
          values = shrink(values, (each) => this.attempt(each) === "different", SHRINK_ATTEMPTS);
        return { ...verdict, tried, counterExample: this.explain(values) };
      }
      if (outcome !== "returned") throw this.neitherReturns(values, outcome);
      for (const side of SIDES) {
        cycles[side].least = Math.min(cycles[side].least, this.callers[side].cycles);
        cycles[side].most = Math.max(cycles[side].most, this.callers[side].cycles);
      }
      if (method === "exhaustive") advance(values, counts);
      else values = counts.map((count) => sampleValue(count, random));
      if (tried % CASES_PER_REPORT === 0) onProgress?.(tried, total);
    }
    return { ...verdict, tried: total };
  }

  private setInputs(side: Side, values: Case): void {
    const { inputs } = this;
    for (let index = 0; index < inputs.length; index++)
      inputs[index].locations[side].write(inputs[index].lowest[side] + values[index]);
  }

  private call(side: Side, values: Case): Ending {
    this.callers[side].prepare();
    this.setInputs(side, values);
    return this.callers[side].call();
  }

  /** Gives the ending that both calls had, unless they differ. */
  private attempt(values: Case): Ending | "different" {
    const old = this.call(0, values);
    const current = this.call(1, values);
    if (old !== current) return "different";
    if (old !== "returned") return old;
    for (const { locations } of this.outputs)
      if (locations[0].read() !== locations[1].read()) return "different";
    return old;
  }

  private neitherReturns(values: Case, ending: Ending): InputError {
    const settings = this.inputs.map(({ name, lowest }, index) => `${name} = ${lowest[0] + values[index]}`);
    const when = settings.length === 0 ? "" : ` for ${settings.join(", ")}`;
    if (ending === "ended the program")
      return new InputError(`Both routines end the program${when}.`, "Narrow the inputs with =LOW..HIGH.");
    return new InputError(
      `Neither routine returns within ${grouped(this.choices.cycleLimit)} cycles${when}.`,
      "Narrow the inputs with =LOW..HIGH, or raise --max-cycles.",
    );
  }

  /** Runs the case once more from a whole restored state, with the history on. */
  private explain(values: Case): CounterExample {
    const calls = both(this.callers, (caller, side) => {
      caller.prepareFully();
      this.setInputs(side, values);
      const history = new History(caller.target.inspector, TRACE_ROWS);
      return { ending: caller.call(history), history, target: caller.target };
    });
    const outputs = this.outputs
      .map(({ name, bits, locations }) => ({ name, bits, values: both(locations, (each) => each.read()) }))
      .filter(({ values: [old, current] }) => old !== current);
    return {
      inputs: this.inputs.map(({ name, bits, lowest }, index) => {
        return { name, bits, values: both(lowest, (value) => value + values[index]) };
      }),
      endings: both(calls, ({ ending }) => ending),
      outputs: calls.every(({ ending }) => ending === "returned") ? outputs : [],
      cycles: both(this.callers, ({ cycles }) => cycles),
      traces: calls,
    };
  }
}
