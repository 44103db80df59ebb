/** Runs a spec that names a chart. The command loads this module only for such a spec. */

import { Document, isCollection, isSeq, visit } from "yaml";
import { InputError } from "../../cores/kit/input-error.ts";
import { atPlace } from "../at-place.ts";
import { countOf } from "../reports/text.ts";
import { type Attachments, type Outcome, SHRUNK_SPEC, type SpecResult } from "../specs/outcome.ts";
import { openProgram } from "../specs/program.ts";
import { type RunSpecOptions, resultOf, runOnMachine } from "../specs/run-spec.ts";
import type { StepFields } from "../specs/schema.ts";
import type { Spec, SpecFiles } from "../specs/spec.ts";
import { SpecRun } from "../specs/spec-run.ts";
import { describeTrigger, type State, type Transition } from "./chart.ts";
import { cover } from "./cover.ts";
import { drawChart } from "./draw.ts";
import { Follower, type Model } from "./follower.ts";
import { readChart } from "./read-chart.ts";
import type { ChartFields, CoverFields } from "./schema.ts";
import { shrink } from "./shrink.ts";
import { Walk } from "./walk.ts";
import { hasBit } from "./world.ts";

const DEFAULT_LAG_SECONDS = 0.1;
const MISSES_LISTED = 10;

export function runChartSpec(spec: Spec, files: SpecFiles, options: RunSpecOptions = {}): SpecResult {
  return resultOf(spec, (updated) => new ChartSpec(spec, files, options, updated).run());
}

function describeMiss(transition: Transition): string {
  return `Not taken: ${describeTrigger(transition)}, from "${transition.source.id}" (${transition.place})`;
}

class ChartSpec {
  private readonly fields: ChartFields;
  private readonly model: Model;
  private reached = 0n;
  private failedIn?: State;

  constructor(
    private readonly spec: Spec,
    private readonly files: SpecFiles,
    private readonly options: RunSpecOptions,
    private readonly updated: string[],
  ) {
    this.fields = typeof spec.chart === "object" ? spec.chart : { file: spec.chart ?? "" };
    const { file, outcomes = "first", lag = DEFAULT_LAG_SECONDS } = this.fields;
    const chart = readChart(atPlace(`${spec.file}:${spec.chartLine}`, () => files.read(file)));
    if (chart.states.every(({ expectations }) => expectations.length === 0)) {
      throw new InputError(
        `${chart.file} expects nothing, so it could never fail.`,
        "Put a <pc:expect> in a state.",
      );
    }
    const awaitsMark = spec.steps.some(({ step }) => step.mark !== undefined);
    this.model = { chart, folder: file.replace(/[^\\/]*$/, ""), outcomes, lag, awaitsMark };
  }

  run(): Outcome {
    const { cover: wanted } = this.fields;
    const outcome = this.follow([]);
    if (!wanted || outcome.kind !== "passed") return this.withCoverage(outcome);
    return this.withCoverage(this.generate(wanted === true ? {} : wanted));
  }

  /** Runs the spec's own steps and then these, with the chart beside them. */
  private follow(more: readonly StepFields[]): Outcome {
    const { spec, files, options, model } = this;
    const steps = [...spec.steps, ...more.map((step) => ({ line: spec.chartLine, step }))];
    const followers: Follower[] = [];
    const monitor = (run: SpecRun): Follower => {
      followers.push(new Follower(run, model));
      return followers[followers.length - 1];
    };
    const outcome = runOnMachine({ ...spec, steps }, files, { ...options, monitor }, this.updated);
    this.reached |= followers[0].reached;
    this.failedIn = followers[0].broken?.state;
    return outcome;
  }

  /** The verdict comes from running each sequence again as plain steps, which is what a user can repeat. */
  private generate(wanted: CoverFields): Outcome {
    const { spec, files, model } = this;
    const program = openProgram(spec, files);
    const startWalk = (): Walk =>
      new Walk(
        spec,
        new SpecRun(program, files, this.options.update ? this.updated : undefined),
        model,
        wanted,
      );
    const walks = atPlace(`${spec.file}:${spec.chartLine}`, () =>
      cover(model.chart, startWalk, wanted.seed ?? 0),
    );
    for (const walk of walks) {
      const shortest = walk.hasFailed ? shrink(walk, startWalk) : walk;
      const outcome = this.follow(shortest.steps);
      if (outcome.kind !== "failed") continue;
      this.reached |= walk.follower.reached;
      const note = `A generated sequence of ${countOf(walk.made.length, "move")} failed, and was shrunk to ${shortest.made.length}.`;
      const attachments = { ...outcome.attachments, [SHRUNK_SPEC]: this.toYaml(shortest, "shrunk") };
      return { ...outcome, notes: [...outcome.notes, note], attachments };
    }
    return this.judgeCoverage(walks, wanted);
  }

  private judgeCoverage(walks: readonly Walk[], { atLeast = 100 }: CoverFields): Outcome {
    const { transitions } = this.model.chart;
    const moves = walks.reduce((sum, { made }) => sum + made.length, 0);
    const note = `Generated ${countOf(walks.length, "sequence")} of ${countOf(moves, "move")} in all.`;
    const sequences = walks.map((walk, index) => this.toYaml(walk, `sequence ${index + 1}`));
    const attachments = { "sequences.yaml": sequences.join("---\n") };
    const misses = transitions.filter((each) => !hasBit(this.reached, each));
    if (100 * (transitions.length - misses.length) >= atLeast * transitions.length)
      return { kind: "passed", notes: [note], attachments };
    return {
      kind: "failed",
      line: this.spec.chartLine,
      expected: `inputs that take ${atLeast === 100 ? "every transition" : `${atLeast}% of the transitions`}`,
      found: `none for ${misses.length} of ${transitions.length}`,
      notes: [...misses.slice(0, MISSES_LISTED).map(describeMiss), note],
      attachments,
    };
  }

  private withCoverage(outcome: Outcome): Outcome {
    if (outcome.kind !== "passed" && outcome.kind !== "failed") return outcome;
    const { chart } = this.model;
    const share = (parts: readonly (State | Transition)[], noun: string): string =>
      `${parts.filter((each) => hasBit(this.reached, each)).length} of ${countOf(parts.length, noun)}`;
    const note = `The run reached ${share(chart.transitions, "transition")} and ${share(chart.states.slice(1), "state")}.`;
    const drawing = drawChart(chart, this.reached, this.failedIn);
    const drawn: Attachments = drawing === undefined ? {} : { "chart.svg": drawing };
    const notes = [...(outcome.notes ?? []), note, ...(drawing ? [] : ["The chart is too large to draw."])];
    return { ...outcome, notes, attachments: { ...outcome.attachments, ...drawn } };
  }

  /** The walk as a spec that generates nothing. */
  private toYaml(walk: Walk, title: string): string {
    const {
      file: _file,
      line: _line,
      chartLine: _chartLine,
      folder: _folder,
      name,
      steps,
      ...rest
    } = this.spec;
    const { cover: _cover, ...chart } = this.fields;
    const allSteps = [...steps.map(({ step }) => step), ...walk.steps].map((step) =>
      step.mark !== undefined || step.reset !== undefined ? Object.keys(step)[0] : step,
    );
    const document = new Document({ name: `${name} (${title})`, ...rest, chart, steps: allSteps });
    visit(document, {
      Pair: (_key, { value }, ancestors) => {
        if (ancestors.some(isSeq) && isCollection(value)) value.flow = true;
      },
    });
    return document.toString();
  }
}
