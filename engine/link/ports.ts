/** What joins two machines. A port is known by its signals, so any machine that has them can be linked. */
import { InputError } from "../../cores/kit/input-error.ts";
import type { Machine } from "../../cores/kit/machine.ts";
import type { Signal } from "../../cores/kit/signal.ts";

const MICROSECOND = 1e-6;

export interface Medium {
  readonly name: string;
  /** What an input reads with nothing at the other end. */
  readonly restingLevel: number;
  /**
   * How long every edge takes to cross, in seconds, so pulses keep their widths. It is also how far one machine
   * may run ahead of the other. These are choices, each far below the shortest answer that a program waits for.
   */
  readonly delay: number;
}

const INFRARED: Medium = { name: "infrared", restingLevel: 0, delay: 8 * MICROSECOND };
const CONTACT_LINE: Medium = { name: "contact line", restingLevel: 1, delay: 50 * MICROSECOND };
const SERIAL_CABLE: Medium = { name: "serial cable", restingLevel: 1, delay: 50 * MICROSECOND };

const PINS: readonly (readonly [output: string, input: string, medium: Medium])[] = [
  ["ir-out", "ir-in", INFRARED],
  ["link-out", "link-in", CONTACT_LINE],
  ["txd", "rxd", SERIAL_CABLE],
  ["txd2", "rxd2", SERIAL_CABLE],
];

export interface Port {
  readonly medium: Medium;
  readonly output: Signal;
  readonly input: Signal;
}

export function findPort({ signals }: Machine): Port | undefined {
  for (const [outputName, inputName, medium] of PINS) {
    const output = signals.find(({ name }) => name === outputName);
    const input = signals.find(({ name }) => name === inputName);
    if (output !== undefined && input !== undefined) return { medium, output, input };
  }
  return undefined;
}

function requirePort(machine: Machine): Port {
  const port = findPort(machine);
  if (port !== undefined) return port;
  throw new InputError(
    `The ${machine.description.name} has nothing to link by.`,
    "A Pokémon mini, a PDA and a pet with a contact line can be linked.",
  );
}

export function matchPorts(first: Machine, second: Machine): [Port, Port] {
  const [near, far] = [requirePort(first), requirePort(second)];
  if (near.medium === far.medium) return [near, far];
  throw new InputError(
    `The ${first.description.name}'s ${near.medium.name} cannot be joined to ` +
      `the ${second.description.name}'s ${far.medium.name}.`,
    "Link two machines of one kind.",
  );
}
