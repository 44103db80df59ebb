import { z } from "zod";
import { InputError } from "../../cores/kit/input-error.ts";
import { suggestWord } from "../nearest-word.ts";
import { fields } from "../yaml-file.ts";
import { Order, type Term } from "./order.ts";
import { type Trace, toMoments, UNKNOWN } from "./trace.ts";

const EVENT = /^(\S.*?) (rises|falls|changes)(?: while (\S.*?) is (\d+))?$/;
const EVENTS_SHOWN = 8;
/** Events at one instant are tried in every order. */
const MOST_AT_ONCE = 8;

export const ORDER_SCHEMA = fields({
  events: z.record(
    z.string(),
    z.string().max(200).regex(EVENT, "must be like: sda falls, or: sda falls while scl is 1"),
  ),
  allows: z.string("must be text: put it in quotes").describe('Such as "{start; {bit}; stop}"'),
  internal: z.array(z.string()).optional().describe("Events that only join the parts of a weave"),
  complete: z.boolean().optional().describe("The recording may not stop part-way"),
});

export interface OrderFault {
  readonly time: number;
  readonly reason: string;
}

interface EventRule {
  readonly name: string;
  happens(before: readonly number[], after: readonly number[]): boolean;
}

export class OrderCheck {
  /** The lines that its events are on. */
  readonly lines: string[] = [];
  private readonly order: Order;
  private readonly rules: readonly EventRule[];
  private readonly internal: readonly string[];

  constructor(private readonly source: z.infer<typeof ORDER_SCHEMA>) {
    this.order = new Order(source.allows);
    this.rules = Object.entries(source.events).map(([name, text]) => this.readRule(name, text));
    this.internal = source.internal ?? [];
    const known = [...Object.keys(source.events), ...this.internal];
    const unknown = [...this.order.names].find((name) => !known.includes(name));
    if (unknown !== undefined)
      throw new InputError(`"${unknown}" is not one of the order's events.`, suggestWord(unknown, known));
    if (new Set(known).size < known.length)
      throw new InputError("An event of the order is also listed as internal.");
  }

  check(trace: Trace): OrderFault | undefined {
    const { times, rows } = toMoments(trace, this.lines);
    const seen: string[] = [];
    let states: readonly Term[] = this.withInternal([this.order.start]);
    const history = (): string =>
      seen.length === 0 ? "at the start" : `after ${seen.slice(-EVENTS_SHOWN).join(" ")}`;
    for (let moment = 1; moment < times.length; moment++) {
      const events = this.rules
        .filter((rule) => rule.happens(rows[moment - 1], rows[moment]))
        .map(({ name }) => name);
      if (events.length > MOST_AT_ONCE)
        throw new InputError(`More than ${MOST_AT_ONCE} of the order's events come at once.`);
      const next = this.afterAll(states, events);
      if (next.length === 0) {
        const reason = `${events.join(" and ")} as event ${seen.length + 1}, ${history()}, where ${this.describeAllowed(states)}`;
        return { time: times[moment], reason };
      }
      states = next;
      seen.push(...events);
    }
    if (seen.length === 0) return { time: trace.end, reason: "none of its events occurs" };
    if (!this.source.complete || states.some(({ mayEnd }) => mayEnd)) return undefined;
    return {
      time: trace.end,
      reason: `the recording ends ${history()}, where ${this.describeAllowed(states)}`,
    };
  }

  private readRule(name: string, text: string): EventRule {
    const [, lineName, edge, guardName, level] = EVENT.exec(text) ?? [];
    const line = this.lines.push(lineName) - 1;
    const guard = guardName === undefined ? undefined : this.lines.push(guardName) - 1;
    return {
      name,
      happens(before, after) {
        if (guard !== undefined && (before[guard] !== Number(level) || after[guard] !== Number(level)))
          return false;
        if (before[line] === UNKNOWN || after[line] === UNKNOWN || before[line] === after[line]) return false;
        return edge === "changes" || (edge === "rises") === after[line] > before[line];
      },
    };
  }

  private describeAllowed(states: readonly Term[]): string {
    const allowed = this.rules
      .map(({ name }) => name)
      .filter((name) => this.afterAll(states, [name]).length > 0);
    return allowed.length === 0 ? "nothing more is allowed" : `only ${allowed.join(" or ")} is allowed`;
  }

  private afterAll(states: readonly Term[], events: readonly string[]): readonly Term[] {
    if (events.length === 0 || states.length === 0) return states;
    const ends = events.flatMap((event, index) => {
      const next = this.withInternal(states.flatMap((state) => this.order.after(state, event)));
      return this.afterAll(next, events.toSpliced(index, 1));
    });
    return [...new Set(ends)];
  }

  /** Adds all that can be reached with no event to be seen. A Set's loop visits what is added during it. */
  private withInternal(states: readonly Term[]): Term[] {
    const reached = new Set(states);
    for (const state of reached) {
      for (const event of this.internal) for (const next of this.order.after(state, event)) reached.add(next);
    }
    return [...reached];
  }
}
