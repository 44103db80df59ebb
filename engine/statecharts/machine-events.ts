/** The events that a machine gives a chart: its keys, the edges of its signals, and reset. */
import { InputError } from "../../cores/kit/input-error.ts";
import type { Input, Machine } from "../../cores/kit/machine.ts";
import type { Signal } from "../../cores/kit/signal.ts";
import { suggestWord } from "../nearest-word.ts";
import { type Chart, matches } from "./chart.ts";

export const RESET = "reset";

export function keyEvent(key: string, down: boolean): string {
  return `${down ? "press" : "release"}.${key}`;
}

export function edgeEvent(signal: string, level: number): string {
  return `${level === 0 ? "fall" : "rise"}.${signal}`;
}

/** A driven signal is heard as an edge, like any other. */
export function eventOfInput(input: Input): string | undefined {
  if (input.kind === "key") return keyEvent(input.key, input.down);
  return input.kind === "reset" ? RESET : undefined;
}

/** Whether a transition asks for the event by more than `*`. */
export function asksFor({ transitions }: Chart, event: string): boolean {
  return transitions.some(({ events }) => events.some((each) => each !== "*" && matches(each, event)));
}

/** Only these are watched: a busy line that the chart never names would slow it for nothing. */
export function signalsOf(chart: Chart, { signals }: Machine): Signal[] {
  return signals.filter(({ name }) => [0, 1].some((level) => asksFor(chart, edgeEvent(name, level))));
}

/** Refuses a transition that waits for an event which nothing gives. */
export function checkEvents(chart: Chart, { description, signals }: Machine): void {
  const known = [
    ...description.keys.flatMap(({ name }) => [keyEvent(name, true), keyEvent(name, false)]),
    ...signals.flatMap(({ name }) => [edgeEvent(name, 1), edgeEvent(name, 0)]),
    RESET,
    ...chart.ownEvents,
    ...chart.states.filter(({ children }) => children.length > 0).map(({ id }) => `done.state.${id}`),
  ];
  for (const { events, after, place } of chart.transitions) {
    const unknown = events.find((descriptor) => !known.some((event) => matches(descriptor, event)));
    if (unknown === undefined || after !== undefined) continue;
    throw new InputError(
      `${place}: neither the ${description.name} nor the chart has an event called "${unknown}".`,
      known.includes(keyEvent(unknown, true))
        ? `Write ${keyEvent(unknown, true)}.`
        : suggestWord(unknown, known),
    );
  }
}
