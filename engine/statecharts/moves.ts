/** What a generated sequence is made of, and how each move goes in the chart alone and as steps of a spec. */
import type { Machine } from "../../cores/kit/machine.ts";
import { checkKey, DEFAULT_HOLD_SECONDS } from "../gestures.ts";
import type { StepFields } from "../specs/schema.ts";
import { type Chart, MICROSECONDS } from "./chart.ts";
import { type Interpreter, untilNextTimer } from "./interpreter.ts";
import { asksFor, edgeEvent, keyEvent, RESET, signalsOf } from "./machine-events.ts";
import type { World } from "./world.ts";

/** How long a wait lasts when the chart has no timer running. */
const IDLE_MICROSECONDS = MICROSECONDS;
const TIMERS_AVOIDED = 3;

/** `hold` and `drive` change a key or a signal to its other level, so any list of moves makes sense. */
export type Move =
  { readonly kind: "press" | "hold" | "drive"; readonly name: string } | { readonly kind: "reset" | "wait" };

export interface Position {
  readonly worlds: readonly World[];
  /** The moves whose key is down or whose signal is high. */
  readonly raised: readonly Move[];
}

export interface Prediction extends Position {
  readonly steps: readonly StepFields[];
}

export function findMoves(chart: Chart, machine: Machine, chosenKeys?: readonly (string | number)[]): Move[] {
  const descriptors = new Set(chart.transitions.flatMap(({ events }) => events));
  const { keys: described, offKey } = machine.description;
  const allKeys = described.map(({ name }) => name);
  const buttons = described.filter(({ name, pinOnly }) => !pinOnly && name !== offKey && name !== RESET);
  const isNamed = (key: string): boolean =>
    [true, false].some((down) => descriptors.has(keyEvent(key, down)));
  // One more key stands for all those that only "any key" answers.
  const hasAnyKey = ["press", "release", "*"].some((each) => descriptors.has(each));
  const spare = hasAnyKey
    ? buttons
        .map(({ name }) => name)
        .filter((key) => !isNamed(key))
        .slice(0, 1)
    : [];
  const keys = chosenKeys?.map((key) => String(key).toLowerCase()) ?? [...allKeys.filter(isNamed), ...spare];
  for (const key of keys) checkKey(machine.description, key);
  const inputs = signalsOf(chart, machine).filter(({ drive }) => drive !== undefined);
  return [
    ...keys.map((name): Move => ({ kind: "press", name })),
    ...keys
      .filter((key) => asksFor(chart, keyEvent(key, false)))
      .map((name): Move => ({ kind: "hold", name })),
    ...inputs.map(({ name }): Move => ({ kind: "drive", name })),
    ...(asksFor(chart, RESET) ? [{ kind: "reset" } as const] : []),
    { kind: "wait" },
  ];
}

/** Those that it gives at one time or another. */
export function eventsOfMove(move: Move): string[] {
  if (!("name" in move)) return move.kind === "reset" ? [RESET] : [];
  return [0, 1].map((level) =>
    move.kind === "drive" ? edgeEvent(move.name, level) : keyEvent(move.name, level === 1),
  );
}

/** Guards that read the machine see it as it is now. `lag` is in seconds. */
export function predict(interpreter: Interpreter, lag: number, from: Position, move: Move): Prediction {
  const { worlds, raised, steps } = act(interpreter, from, move);
  const nextTimer = untilNextTimer(worlds);
  const idle = Number.isFinite(nextTimer) ? nextTimer : IDLE_MICROSECONDS;
  const margin = Math.round(lag * MICROSECONDS);
  let pause = margin + (move.kind === "wait" ? idle : 0);
  // The machine may be early or late by the lag, so an input near a timer could reach either state.
  for (const { left } of worlds[0].timers
    .filter((timer) => timer.left >= pause - margin)
    .slice(0, TIMERS_AVOIDED))
    if (Math.abs(left - pause) < margin) pause = left + margin;
  const wait = Math.ceil(pause / 1000) / 1000;
  return { worlds: interpreter.elapse(worlds, pause), raised, steps: [...steps, { wait }] };
}

function act(interpreter: Interpreter, { worlds, raised }: Position, move: Move): Prediction {
  const wasRaised = raised.includes(move);
  const toggled = wasRaised ? raised.filter((each) => each !== move) : [...raised, move];
  switch (move.kind) {
    case "press": {
      const down = interpreter.send(worlds, keyEvent(move.name, true));
      const held = interpreter.elapse(down, DEFAULT_HOLD_SECONDS * MICROSECONDS);
      return {
        worlds: interpreter.send(held, keyEvent(move.name, false)),
        raised: raised.filter((each) => each.kind !== "hold" || each.name !== move.name),
        steps: [{ press: move.name }],
      };
    }
    case "hold": {
      const steps = [wasRaised ? { release: move.name } : { hold: move.name }];
      return { worlds: interpreter.send(worlds, keyEvent(move.name, !wasRaised)), raised: toggled, steps };
    }
    case "drive": {
      const level = wasRaised ? 0 : 1;
      const steps = [{ drive: { [move.name]: level } } as const];
      return { worlds: interpreter.send(worlds, edgeEvent(move.name, level)), raised: toggled, steps };
    }
    case "reset":
      return { worlds: interpreter.send(worlds, RESET), raised, steps: [{ reset: true }] };
    case "wait":
      return { worlds, raised, steps: [] };
  }
}
