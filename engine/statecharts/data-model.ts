/** Works out a chart's expressions and performs its actions, in any of its worlds. */

import { InputError } from "../../cores/kit/input-error.ts";
import { atPlace } from "../at-place.ts";
import { compileExpression, type Evaluator, type Scope } from "../expression/compile.ts";
import type { Expression } from "../expression/parse.ts";
import type { Action, Chart, Formula } from "./chart.ts";
import { emptyWorld, type World } from "./world.ts";

const MAX_WAITING_EVENTS = 1000;
const TRUTHS = new Map([
  ["false", 0],
  ["true", 1],
]);

export class DataModel {
  private readonly evaluators = new Map<Expression, Evaluator>();
  private readonly scope: Scope;
  private world = emptyWorld(0);

  /** The chart's own names hide those of the `machine`. An unknown name is refused here. */
  constructor(
    private readonly chart: Chart,
    machine?: Scope,
  ) {
    const variables = new Map(chart.variables.map((name, index) => [name, index]));
    this.scope = {
      hint: `Declare it with <data>. ${machine?.hint ?? ""}`.trim(),
      value: (name) => {
        const variable = variables.get(name);
        if (variable !== undefined) return () => this.world.values[variable];
        const truth = TRUTHS.get(name);
        return truth === undefined ? machine?.value(name) : () => truth;
      },
      element: (name, index, source) => machine?.element?.(name, index, source),
      call: (name, [operand]) => {
        if (name !== "In" || operand?.kind !== "number") return undefined;
        return () => Number(this.world.active.has(chart.states[operand.value]));
      },
    };
    for (const { place, expression } of chart.formulas) atPlace(place, () => this.compile(expression));
  }

  evaluate(expression: Expression, world: World): number {
    this.world = world;
    return this.compile(expression)();
  }

  holds(guard: Formula | undefined, world: World): boolean {
    return guard === undefined || Boolean(this.evaluate(guard.expression, world));
  }

  /** Whether the guard would hold if the machine were obliging. */
  mayHold(guard: Formula | undefined, world: World): boolean {
    const isOfMachine = (operand: Expression): boolean =>
      operand.kind !== "name" || !this.chart.variables.includes(operand.name);
    const parts = guard === undefined ? [] : conjunctsOf(guard.expression);
    return parts.every((part) => operandsOf(part).some(isOfMachine) || this.evaluate(part, world));
  }

  perform(actions: readonly Action[], world: World): void {
    for (const action of actions) {
      switch (action.kind) {
        case "raise":
          world.raised.push(action.event);
          break;
        case "send":
          send(action, world);
          break;
        case "cancel":
          world.timers = world.timers.filter(({ id }) => id !== action.id);
          break;
        case "assign":
          world.values[action.variable] = this.evaluate(action.value.expression, world);
          break;
        case "if":
          this.perform(action.branches.find(({ guard }) => this.holds(guard, world))?.actions ?? [], world);
          break;
      }
      if (world.raised.length + world.sent.length + world.timers.length > MAX_WAITING_EVENTS) {
        throw new InputError(
          `${this.chart.file} has more than ${MAX_WAITING_EVENTS} events waiting.`,
          "Look for a <raise> or a <send> in a loop.",
        );
      }
    }
  }

  private compile(expression: Expression): Evaluator {
    const evaluator = this.evaluators.get(expression) ?? compileExpression(expression, this.scope);
    this.evaluators.set(expression, evaluator);
    return evaluator;
  }
}

function send({ event, delay, id }: Extract<Action, { kind: "send" }>, world: World): void {
  if (delay === 0) {
    world.sent.push(event);
    return;
  }
  const position = world.timers.findLastIndex(({ left }) => left <= delay) + 1;
  world.timers = world.timers.toSpliced(position, 0, { event, id, left: delay });
}

/** The names and the memory that an expression reads. */
export function operandsOf(node: Expression): Expression[] {
  switch (node.kind) {
    case "name":
      return TRUTHS.has(node.name) ? [] : [node];
    case "index":
      return [node];
    case "unary":
      return operandsOf(node.operand);
    case "binary":
      return [node.left, node.right].flatMap(operandsOf);
    case "choice":
      return [node.test, node.yes, node.no].flatMap(operandsOf);
    default:
      return [];
  }
}

function conjunctsOf(node: Expression): Expression[] {
  return node.kind === "binary" && node.operator === "&&"
    ? [node.left, node.right].flatMap(conjunctsOf)
    : [node];
}
