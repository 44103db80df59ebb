/** Reads what a chart computes: its expressions, delays and executable content. */
import { atPlace } from "../at-place.ts";
import { parseExpression } from "../expression/parse.ts";
import { suggestWord } from "../nearest-word.ts";
import { type Action, type Branch, type Formula, MICROSECONDS, type State } from "./chart.ts";
import type { Tag } from "./vocabulary.ts";

const IN_STATE = /\bIn\(\s*(['"]?)([^\s'"()]+)\1\s*\)/g;
const DELAY = /^(\d+(?:\.\d+)?|\.\d+)\s*(ms|s)$/;
const EVENT = /^[\p{L}\p{N}_][^\s*]*$/u;
const VARIABLE = /^[\p{L}_][\p{L}\d_]*$/u;

export class ActionReader {
  readonly variables = new Map<string, number>();
  readonly formulas: Formula[] = [];
  readonly ownEvents = new Set<string>();

  constructor(private readonly findState: (id: string, tag: Tag) => State) {}

  /** Returns what gives the variable its first value. */
  declare(data: Tag): Action[] {
    const name = data.need("id");
    if (!VARIABLE.test(name)) data.refuse(`"${name}" cannot be the name of a variable`);
    if (this.variables.has(name)) data.refuse(`there are two variables called "${name}"`);
    const variable = this.variables.size;
    this.variables.set(name, variable);
    return data.get("expr") === undefined
      ? []
      : [{ kind: "assign", variable, value: this.formula(data, "expr") }];
  }

  /** The debugger's language has no strings, so `In('id')` gets the state's index. Editors write `===`. */
  formula(tag: Tag, attribute: string): Formula {
    const text = tag.need(attribute).replace(/\s+/g, " ");
    if (/\+\+|--/.test(text.replace(IN_STATE, "")))
      tag.refuse("++ and -- are not supported", "Use <assign>.");
    const plain = text
      .replace(IN_STATE, (_whole, _quote, id) => `In(${this.findState(id, tag).index})`)
      .replace(/([=!]=)=/g, "$1");
    const formula = { text, place: tag.place, expression: atPlace(tag.place, () => parseExpression(plain)) };
    this.formulas.push(formula);
    return formula;
  }

  guard(tag: Tag): Formula | undefined {
    return tag.get("cond") === undefined ? undefined : this.formula(tag, "cond");
  }

  actions(tags: readonly Tag[]): Action[] {
    return tags.flatMap((tag) => this.action(tag) ?? []);
  }

  private action(tag: Tag): Action | undefined {
    switch (tag.name) {
      case "raise":
        return { kind: "raise", event: this.event(tag) };
      case "send":
        return this.send(tag);
      case "cancel":
        return { kind: "cancel", id: tag.need("sendid") };
      case "assign":
        return { kind: "assign", variable: this.variable(tag), value: this.formula(tag, "expr") };
      case "if":
        return { kind: "if", branches: this.branches(tag) };
      default:
        // SCXML leaves the effect of <log> to the platform. Here it has none.
        return undefined;
    }
  }

  private event(tag: Tag): string {
    const event = tag.need("event");
    if (!EVENT.test(event)) tag.refuse(`"${event}" cannot be the name of an event`);
    this.ownEvents.add(event);
    return event;
  }

  private send(tag: Tag): Action {
    const event = this.event(tag);
    const attribute = ["delay", "delayexpr"].find((name) => tag.get(name) !== undefined);
    const delay = attribute === undefined ? 0 : readDelay(tag, attribute);
    tag.choice("type", ["scxml", "http://www.w3.org/TR/scxml/#SCXMLEventProcessor"]);
    if (tag.get("target") === undefined) return { kind: "send", event, delay, id: tag.get("id") };
    tag.choice("target", ["#_internal"]);
    return delay === 0 ? { kind: "raise", event } : tag.refuse("an internal event cannot be delayed");
  }

  private variable(tag: Tag): number {
    const name = tag.need("location");
    return (
      this.variables.get(name) ??
      tag.refuse(`no <data> declares "${name}"`, suggestWord(name, [...this.variables.keys()]))
    );
  }

  private branches(tag: Tag): Branch[] {
    let branch: Branch = { guard: this.formula(tag, "cond"), actions: [] };
    const branches = [branch];
    for (const child of tag.children) {
      if (child.name !== "elseif" && child.name !== "else") {
        branch.actions.push(...this.actions([child]));
        continue;
      }
      if (branch.guard === undefined) child.refuse(`<${child.name}> cannot follow <else>`);
      branch = { guard: child.name === "else" ? undefined : this.formula(child, "cond"), actions: [] };
      branches.push(branch);
    }
    return branches;
  }
}

/** A `delayexpr` can only be a delay in quotes. */
export function readDelay(tag: Tag, attribute: string): number {
  const text = tag.need(attribute);
  const [, number, unit] = DELAY.exec(text.replace(/^'(.*)'$/, "$1")) ?? [];
  const delay = Math.round(Number(number) * (unit === "s" ? MICROSECONDS : MICROSECONDS / 1000));
  return Number.isSafeInteger(delay)
    ? delay
    : tag.refuse(`"${text}" is not a delay`, "Write it like 1.5s or 20ms.");
}
