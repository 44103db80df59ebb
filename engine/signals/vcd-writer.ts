import type { Line } from "./lines.ts";

const NANOSECONDS = 1e9;
// Identifiers are written in the printable ASCII characters.
const FIRST_CODE = 33;
const CODES = 94;

function identifier(index: number): string {
  const rest = Math.floor(index / CODES);
  return String.fromCharCode(FIRST_CODE + (index % CODES)) + (rest === 0 ? "" : identifier(rest));
}

/** IEEE 1364's value change dump, written a piece at a time so that a long run needs no more memory. */
export class VcdWriter {
  private waiting: { line: number; value: number; tick: number }[] = [];
  private written = -1;

  /** Time 0 in the file is `origin`. */
  constructor(
    private readonly lines: readonly Pick<Line, "name" | "bits">[],
    private readonly ticksPerSecond: number,
    private readonly origin: number,
  ) {}

  header(scope: string): string {
    const word = (name: string): string => name.replace(/[^\w.-]+/g, "_");
    const variables = this.lines.map(
      ({ name, bits }, index) => `$var wire ${bits} ${identifier(index)} ${word(name)} $end`,
    );
    return [
      "$version Pocketcore $end",
      "$timescale 1ns $end",
      `$scope module ${word(scope)} $end`,
      ...variables,
      "$upscope $end",
      "$enddefinitions $end\n",
    ].join("\n");
  }

  note(line: number, value: number, tick: number): void {
    this.waiting.push({ line, value, tick });
  }

  /** The text of the changes so far. Call it between runs, when no line is lagging. */
  take(): string {
    const changes = this.waiting.sort((first, second) => first.tick - second.tick);
    this.waiting = [];
    return changes
      .map(({ line, value, tick }) => {
        const text = this.lines[line].bits === 1 ? String(value) : `b${value.toString(2)} `;
        return `${this.stamp(tick)}${text}${identifier(line)}\n`;
      })
      .join("");
  }

  /** The line that moves time on to `tick`, if it is not there already. */
  stamp(tick: number): string {
    const time = Math.round(((tick - this.origin) / this.ticksPerSecond) * NANOSECONDS);
    if (time <= this.written) return "";
    this.written = time;
    return `#${time}\n`;
  }
}
