/** Compares the machine with what the active states of a world expect. */

import { hex } from "../../cores/kit/hex.ts";
import { atPlace } from "../at-place.ts";
import type { Expression } from "../expression/parse.ts";
import { judgeScreen } from "../specs/checks/screen.ts";
import type { Mismatch } from "../specs/outcome.ts";
import type { Judge, SpecRun } from "../specs/spec-run.ts";
import { type Chart, type Expectation, type Formula, inOrder } from "./chart.ts";
import { type DataModel, operandsOf } from "./data-model.ts";
import type { World } from "./world.ts";

type ScreenExpectation = Extract<Expectation, { kind: "screen" }>;

export class Expectations {
  private readonly judges = new Map<ScreenExpectation, Judge>();
  /** Of the present moment, which all worlds share. */
  private readonly screenVerdicts = new Map<Expectation, Mismatch | undefined>();
  private judgedAt = -1;

  /** `folder` leads from the spec to the chart, whose pictures lie beside it. */
  constructor(
    private readonly run: SpecRun,
    chart: Chart,
    private readonly data: DataModel,
    private readonly folder: string,
  ) {
    for (const each of chart.states.flatMap(({ expectations }) => expectations))
      if (each.kind === "screen") this.judges.set(each, this.judge(each, false));
  }

  /** The outermost that does not hold. */
  findBroken(world: World): Expectation | undefined {
    return inOrder(world.active)
      .flatMap(({ expectations }) => expectations)
      .find((each) =>
        each.kind === "cond" ? !this.data.holds(each.formula, world) : this.screenVerdict(each),
      );
  }

  explain(broken: Expectation, world: World): Mismatch {
    const mismatch =
      broken.kind === "cond"
        ? this.explainCondition(broken.formula, world)
        : (this.screenVerdict(broken) as Mismatch);
    return {
      ...mismatch,
      expected: `${mismatch.expected}, in the state "${broken.state.id}" (${broken.place})`,
    };
  }

  /** Under `--update`, rewrites a picture that differs. A second change would mean that it is no one picture. */
  update(broken: Expectation): boolean {
    const { updated } = this.run;
    if (broken.kind !== "screen" || updated === undefined || updated.includes(this.pathOf(broken)))
      return false;
    if (this.judge(broken, true).check() !== undefined) return false;
    for (const each of this.judges.keys()) this.judges.set(each, this.judge(each, false));
    this.screenVerdicts.clear();
    return true;
  }

  private pathOf({ screen }: ScreenExpectation): string {
    return /^([\\/]|\w:)/.test(screen) ? screen : this.folder + screen;
  }

  private judge(expectation: ScreenExpectation, updating: boolean): Judge {
    const { screen, region, place } = expectation;
    const picture = /^[0-9a-f]{40}$/i.test(screen) ? { sha1: screen } : { png: this.pathOf(expectation) };
    return atPlace(place, () => judgeScreen(this.run, { ...picture, region }, !updating));
  }

  private screenVerdict(expectation: ScreenExpectation): Mismatch | undefined {
    const { screenVerdicts, run } = this;
    if (this.judgedAt !== run.ticks) screenVerdicts.clear();
    this.judgedAt = run.ticks;
    if (!screenVerdicts.has(expectation))
      screenVerdicts.set(expectation, this.judges.get(expectation)?.check());
    return screenVerdicts.get(expectation);
  }

  private explainCondition({ text, expression }: Formula, world: World): Mismatch {
    const values = operandsOf(expression).map(
      (each) => `${spell(each)} is ${this.data.evaluate(each, world)}`,
    );
    return { expected: text, found: [...new Set(values)].join(", ") || "it does not hold" };
  }
}

function spell(node: Expression): string {
  switch (node.kind) {
    case "number":
      return node.value < 10 ? String(node.value) : `0x${hex(node.value, 1)}`;
    case "name":
      return node.name;
    case "index":
      return `${node.name}[${spell(node.index)}]`;
    case "binary":
      return `${spell(node.left)} ${node.operator} ${spell(node.right)}`;
    default:
      return "...";
  }
}
