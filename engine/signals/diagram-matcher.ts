import { InputError } from "../../cores/kit/input-error.ts";
import { type Arrow, type Column, type Diagram, DONT_CARE, STEADY } from "./diagram.ts";
import { formatDuration, type Moments, type Trace, toMoments, UNKNOWN } from "./trace.ts";

/** Don't-cares make the matcher search. */
const MAX_WORK = 50_000_000;
/** Bounds are decimal fractions and times are whole steps. */
const ROUNDING = 1e-9;

/** Why a match ended early. */
export interface Fault {
  /** How many columns had been placed. */
  readonly placed: number;
  readonly start: number;
  readonly time: number;
  readonly reason: string;
}

/** The time of each column so far, and the moment in force at the last of them. */
export interface Placing {
  readonly times: readonly number[];
  readonly moment: number;
}

export function isFault(result: Placing | Fault): result is Fault {
  return "reason" in result;
}

/**
 * Places a diagram's columns on a trace, from left to right. A column with an edge comes at the first change
 * that the one before does not allow. Any other is tried at each time that its arrows leave open.
 */
export class DiagramMatcher {
  readonly moments: Moments;
  private readonly everyLine: readonly number[];
  private work = 0;

  constructor(
    readonly diagram: Diagram,
    private readonly trace: Trace,
  ) {
    this.moments = toMoments(trace, diagram.names);
    this.everyLine = [...diagram.names.keys()];
  }

  /** Tries the columns up to `last`, on some lines, from each place where the first two could be. */
  *attempts(
    last: number = this.diagram.columns.length - 1,
    lines: readonly number[] = this.everyLine,
  ): Generator<Placing | Fault> {
    const [first, second] = this.diagram.columns;
    const { times } = this.moments;
    for (let moment = 0; moment < times.length; moment++) {
      if (this.misfit(first, moment, moment, lines) !== undefined) continue;
      const end = this.endOfHold(first, moment, lines);
      const start = { times: [times[moment]], moment };
      if (this.hasEdge(second, lines)) yield this.extend(start, last, lines);
      else yield* this.entries(start, end, last, lines);
      moment = end - 1;
    }
  }

  /** Goes on from a placing of the trigger, with every line. */
  complete(trigger: Placing): Placing | Fault {
    const { columns } = this.diagram;
    const { moment } = trigger;
    const at = trigger.times.length - 1;
    const time = trigger.times[at];
    const before = this.moments.times[moment] === time ? Math.max(0, moment - 1) : moment;
    const reason =
      this.describeMisfit(columns[at - 1], before, before, this.everyLine) ??
      this.describeMisfit(columns[at], moment, moment, this.everyLine);
    return reason === undefined
      ? this.extend(trigger, columns.length - 1, this.everyLine)
      : this.fault(trigger, time, reason);
  }

  /** A second column with no edge starts an attempt each time that its values come about. */
  private *entries(
    start: Placing,
    end: number,
    last: number,
    lines: readonly number[],
  ): Generator<Placing | Fault> {
    const second = this.diagram.columns[1];
    if (second.arrows.length > 0) {
      yield this.extend(start, last, lines);
      return;
    }
    const { times } = this.moments;
    let fitted = false;
    for (let moment = start.moment; moment <= end && moment < times.length; moment++) {
      const fits = this.misfit(second, moment, moment, lines) === undefined;
      if (fits && !fitted) yield this.extend({ times: [start.times[0], times[moment]], moment }, last, lines);
      fitted = fits;
    }
  }

  private extend(placing: Placing, last: number, lines: readonly number[]): Placing | Fault {
    const index = placing.times.length;
    if (index > last) return placing;
    const { columns } = this.diagram;
    const end = this.endOfHold(columns[index - 1], placing.moment, lines);
    return this.hasEdge(columns[index], lines)
      ? this.placeEdge(placing, end, last, lines)
      : this.placeFreely(placing, end, last, lines);
  }

  private placeEdge(
    placing: Placing,
    moment: number,
    last: number,
    lines: readonly number[],
  ): Placing | Fault {
    const { columns, names } = this.diagram;
    const [previous, column] = columns.slice(placing.times.length - 1);
    const { times, rows } = this.moments;
    const edges = column.edges.filter((line) => lines.includes(line));
    const awaited = edges
      .map((line) => `${names[line]} ${describeValue(column.values[line], "becoming")}`)
      .join(" and ");
    if (moment === times.length) return this.unfinished(placing, column, awaited);

    const time = times[moment];
    const still = edges.find((line) => rows[moment][line] === rows[moment - 1][line]);
    if (still !== undefined) {
      const early = this.misfit(previous, placing.moment, moment, lines) ?? still;
      const change = `${names[early]} became ${describeValue(rows[moment][early])}`;
      return this.fault(placing, time, `${change} where the diagram has ${awaited}`);
    }
    const steady = lines.filter((line) => previous.values[line] === STEADY && !edges.includes(line));
    const reason =
      this.describeMisfit(column, moment, moment, lines) ??
      this.describeMisfit(column, placing.moment, moment, steady) ??
      this.describeBrokenArrow(column, placing, time);
    if (reason !== undefined) return this.fault(placing, time, reason);
    return this.extend({ times: [...placing.times, time], moment }, last, lines);
  }

  private placeFreely(
    placing: Placing,
    end: number,
    last: number,
    lines: readonly number[],
  ): Placing | Fault {
    const { columns } = this.diagram;
    const index = placing.times.length;
    const column = columns[index];
    const { times } = this.moments;
    const bounds = column.arrows.filter(({ from }) => from < index);
    const earliest = Math.max(
      placing.times[index - 1],
      ...bounds.map((arrow) => placing.times[arrow.from] + this.steps(arrow.min)),
    );
    if (end < times.length && times[end] < earliest) {
      return this.fault(
        placing,
        times[end],
        `${this.describeMisfit(columns[index - 1], placing.moment, end, lines)}`,
      );
    }
    if (earliest > this.trace.end) return this.unfinished(placing, column, "the diagram does");

    let furthest: Fault | undefined;
    for (let moment = placing.moment; moment <= end && moment < times.length; moment++) {
      if (times[moment + 1] <= earliest) continue;
      if (this.misfit(column, moment, moment, lines) !== undefined) continue;
      const time = Math.max(earliest, times[moment]);
      const late = this.describeBrokenArrow(column, placing, time);
      if (late !== undefined) return furthest ?? this.fault(placing, time, late);
      const result = this.extend({ times: [...placing.times, time], moment }, last, lines);
      if (!isFault(result)) return result;
      if (furthest === undefined || result.placed > furthest.placed) furthest = result;
    }
    const moment = Math.min(end, times.length - 1);
    const reason = `${this.describeMisfit(column, moment, moment, lines)}`;
    if (furthest !== undefined || end < times.length)
      return furthest ?? this.fault(placing, times[moment], reason);
    return this.unfinished(placing, column, `the next column: ${reason}`);
  }

  private unfinished(placing: Placing, column: Column, awaited: string): Fault {
    const { end } = this.trace;
    const overdue = column.arrows.find(
      ({ from, max }) => end - (placing.times[from] ?? end) > this.steps(max),
    );
    const reason = `the recording ends before ${awaited}`;
    return this.fault(
      placing,
      end,
      overdue === undefined ? reason : `the arrow ${overdue.text} is overdue: ${reason}`,
    );
  }

  private fault({ times }: Placing, time: number, reason: string): Fault {
    return { placed: times.length, start: times[1] ?? time, time, reason };
  }

  private hasEdge({ edges }: Column, lines: readonly number[]): boolean {
    return edges.some((line) => lines.includes(line));
  }

  private steps(seconds: number): number {
    const steps = seconds / this.trace.secondsPerStep;
    return Math.abs(steps - Math.round(steps)) <= steps * ROUNDING ? Math.round(steps) : steps;
  }

  private describeBrokenArrow({ arrows }: Column, { times }: Placing, time: number): string | undefined {
    const span = ({ from }: Arrow): number => time - (times[from] ?? time);
    const broken = arrows.find(
      (arrow) => span(arrow) < this.steps(arrow.min) || span(arrow) > this.steps(arrow.max),
    );
    return (
      broken && `the arrow ${broken.text} took ${formatDuration(span(broken) * this.trace.secondsPerStep)}`
    );
  }

  /** The first moment after `from` at which the column's values no longer hold, or the count of moments. */
  private endOfHold(column: Column, from: number, lines: readonly number[]): number {
    const count = this.moments.times.length;
    if (lines.every((line) => column.values[line] === DONT_CARE)) return count;
    let moment = from + 1;
    while (moment < count && this.misfit(column, from, moment, lines) === undefined) moment++;
    return moment;
  }

  /** The first line that at `moment` is not as the column, begun at `from`, has it. */
  private misfit(
    { values }: Column,
    from: number,
    moment: number,
    lines: readonly number[],
  ): number | undefined {
    if (++this.work > MAX_WORK) {
      throw new InputError(
        "The diagram leaves too many ways to match it.",
        "Bound its don't-cares with arrows.",
      );
    }
    const { rows } = this.moments;
    return lines.find((line) => {
      const wanted = values[line] === STEADY ? rows[from][line] : values[line];
      return wanted !== DONT_CARE && (wanted === UNKNOWN || rows[moment][line] !== wanted);
    });
  }

  private describeMisfit(
    column: Column,
    from: number,
    moment: number,
    lines: readonly number[],
  ): string | undefined {
    const line = this.misfit(column, from, moment, lines);
    if (line === undefined) return undefined;
    const found = describeValue(this.moments.rows[moment][line]);
    return `${this.diagram.names[line]} is ${found} where the diagram has it ${describeValue(column.values[line])}`;
  }
}

function describeValue(value: number, verb?: "becoming"): string {
  if (value === STEADY) return verb === undefined ? "steady" : "changing";
  const text = value === UNKNOWN ? "unknown" : String(value);
  return verb === undefined ? text : `${verb} ${text}`;
}
