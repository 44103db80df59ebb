/** A statechart as it was read. Its times are whole microseconds. */
import type { Expression } from "../expression/parse.ts";

export const MICROSECONDS = 1_000_000;
/** Begins the event of a `pc:after` transition. No other transition answers it. */
export const TIMEOUT_PREFIX = "#";

export interface Formula {
  readonly text: string;
  readonly expression: Expression;
  /** `file:line`. */
  readonly place: string;
}

export type Action =
  | { readonly kind: "raise"; readonly event: string }
  | { readonly kind: "send"; readonly event: string; readonly delay: number; readonly id?: string }
  | { readonly kind: "cancel"; readonly id: string }
  | { readonly kind: "assign"; readonly variable: number; readonly value: Formula }
  | { readonly kind: "if"; readonly branches: readonly Branch[] };

export interface Branch {
  readonly guard?: Formula;
  readonly actions: Action[];
}

export type Expectation = { readonly state: State; readonly place: string } & (
  | { readonly kind: "cond"; readonly formula: Formula }
  | { readonly kind: "screen"; readonly screen: string; readonly region?: [number, number, number, number] }
);

/** Where a transition, an `initial` or an empty history leads. */
export interface Way {
  readonly targets: readonly State[];
  readonly actions: readonly Action[];
}

export interface Transition extends Way {
  /** Numbers the states and then the transitions, each in document order. */
  readonly index: number;
  readonly place: string;
  readonly line: number;
  readonly source: State;
  /** Each matches the events that begin with its dotted words. Empty for an eventless transition. */
  readonly events: readonly string[];
  /** The delay of `pc:after`, as written. */
  readonly after?: string;
  readonly guard?: Formula;
  readonly internal: boolean;
}

export interface State {
  readonly index: number;
  readonly id: string;
  /** `shallow` and `deep` are histories. */
  readonly kind: "atomic" | "compound" | "parallel" | "final" | "shallow" | "deep";
  /** From its parent out to the root. */
  readonly ancestors: readonly State[];
  readonly children: State[];
  readonly histories: State[];
  readonly transitions: Transition[];
  readonly onEntry: Action[];
  readonly onExit: Action[];
  readonly expectations: Expectation[];
  /** Of a compound state or a history. */
  start: Way;
}

export interface Chart {
  readonly file: string;
  /** The `<scxml>` element, which is never active itself. */
  readonly root: State;
  /** By index, the root first. */
  readonly states: readonly State[];
  readonly transitions: readonly Transition[];
  readonly variables: readonly string[];
  /** Gives the variables their first values. */
  readonly setUp: readonly Action[];
  readonly formulas: readonly Formula[];
  /** The events that it raises or sends to itself. */
  readonly ownEvents: ReadonlySet<string>;
}

export function isHistory({ kind }: State): boolean {
  return kind === "shallow" || kind === "deep";
}

export function isLeaf({ children }: State): boolean {
  return children.length === 0;
}

export function isInside(state: State, outer: State): boolean {
  return state.ancestors.includes(outer);
}

export function inOrder<Part extends State | Transition>(parts: Iterable<Part>): Part[] {
  return [...parts].sort((first, second) => first.index - second.index);
}

export function matches(descriptor: string, event: string): boolean {
  if (descriptor === "*") return !event.startsWith(TIMEOUT_PREFIX);
  return event === descriptor || event.startsWith(`${descriptor}.`);
}

/** Such as `press.a [lives > 0]`. */
export function describeTrigger({ events, after, guard }: Transition): string {
  const cause = after === undefined ? events.join(" ") : `after ${after}`;
  return [cause, guard && `[${guard.text}]`].filter(Boolean).join(" ") || "at once";
}
