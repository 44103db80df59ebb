import { toCalendarDate } from "../../cores/kit/calendar.ts";
import { InputError } from "../../cores/kit/input-error.ts";
import type { Input } from "../../cores/kit/machine.ts";
import type { Emulator } from "../emulator.ts";
import { MIB } from "../limits.ts";
import { isDemoName } from "../rom.ts";
import { sha1Of } from "../sha1.ts";
import { toStateCode } from "../states/state.ts";

/** Each half keeps the file within the limit for a spec. */
const MAX_CODE_LENGTH = 2 * MIB;
const MAX_STEPS_LENGTH = 1.5 * MIB;
const SECONDS_BETWEEN_SCREENS = 1;

function toIsoDate(secondsSince2000: number): string {
  const date = toCalendarDate(secondsSince2000);
  const pad = (parts: readonly number[]): string[] => parts.map((part) => String(part).padStart(2, "0"));
  return `${pad([date.year, date.month, date.day]).join("-")}T${pad([date.hour, date.minute, date.second]).join(":")}`;
}

function toStep(input: Input): string {
  switch (input.kind) {
    case "key":
      return `${input.down ? "hold" : "release"}: ${JSON.stringify(input.key)}`;
    case "pen":
      return `pen: { x: ${input.x}, y: ${input.y}, down: ${input.down} }`;
    case "serial":
      return `serial: [${input.bytes.join(", ")}]`;
    case "signal":
      return `drive: { ${input.signal}: ${input.level} }`;
    case "date":
      return `clock: ${toIsoDate(input.secondsSince2000)}`;
    case "reset":
      return "reset";
  }
}

/**
 * Records a play-through as a spec that starts from the present state and checks the screen now and then.
 * A load, a rewind or too long a run ends it, and calls `onEnd`. The result gives the spec's text.
 */
export function recordSpec(emulator: Emulator, onEnd: () => void): () => string {
  const { rom, machine } = emulator;
  const code = toStateCode(emulator);
  if (code.length > MAX_CODE_LENGTH) {
    throw new InputError(
      "This state is too large to go into a spec.",
      "Record a replay, which a spec can play.",
    );
  }
  let steps = "";
  let lastTick = emulator.tick;
  let lastScreenTick = emulator.tick;
  let ended = false;

  function add(step: string): void {
    const seconds = emulator.toSeconds(emulator.tick - lastTick);
    steps += `${seconds > 0 ? `  - wait: ${seconds}\n` : ""}  - ${step}\n`;
    lastTick = emulator.tick;
  }
  function expectScreen(): void {
    if (machine.display !== undefined) add(`expect: { screen: "${sha1Of(machine.display.frame.dots)}" }`);
    lastScreenTick = emulator.tick;
  }
  function end(): void {
    if (ended) return;
    ended = true;
    expectScreen();
    if (machine.exitStatus !== undefined) add(`expect: { exit: ${machine.exitStatus} }`);
    for (const stop of subscriptions) stop();
  }
  function endEarly(): void {
    end();
    onEnd();
  }

  const subscriptions = [
    emulator.beforeJump(endEarly),
    emulator.onInput(({ input }) => {
      if (emulator.toSeconds(emulator.tick - lastScreenTick) >= SECONDS_BETWEEN_SCREENS) expectScreen();
      add(toStep(input));
      if (steps.length > MAX_STEPS_LENGTH) endEarly();
    }),
  ];

  return () => {
    end();
    const source = isDemoName(rom.name) ? rom.name : `{ sha1: "${rom.sha1}" }`;
    const name = JSON.stringify(`a play-through of ${rom.title ?? rom.name.replace(/^.*[\\/]/, "")}`);
    return `version: 1\nname: ${name}\nrom: ${source}\nmachine: ${rom.machine.id}\nsteps:\n  - load: ${code}\n${steps}`;
  };
}
