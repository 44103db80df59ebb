import type { Clock } from "../../kit/clock.ts";
import { Signal } from "../../kit/signal.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";

/** What the board has on the port pins and the keyboard's column drives. */
export interface PortWiring {
  /** The levels that the board puts on port A while these columns, a bit each, are driven high. */
  rows(columns: number): number;
  outputsChanged(): void;
}

/** One general-purpose port. An input that nothing drives reads 0. */
export class Port implements Stateful {
  data = 0;
  direction = 0;
  readonly signals: readonly Signal[];
  /** Levels put on the pins by `signal` inputs. */
  private driven = 0;
  private readonly allPins: number;

  constructor(
    readonly name: string,
    private readonly width: number,
    /** The direction bit that makes a pin an output. */
    private readonly outputBit: 0 | 1,
    private readonly clock: Clock,
    private readonly changed: () => void,
    private readonly boardLevels: () => number = () => 0,
  ) {
    this.allPins = (1 << width) - 1;
    this.signals = Array.from(
      { length: width },
      (_, pin) =>
        new Signal(
          `p${name}${pin}`,
          () => (this.levels >> pin) & 1,
          (level) => this.drive(pin, level),
        ),
    );
  }

  /** The pins as they stand, which is what the data register reads. */
  get levels(): number {
    const outputs = this.outputBit === 1 ? this.direction : ~this.direction;
    return ((this.data & outputs) | ((this.driven | this.boardLevels()) & ~outputs)) & this.allPins;
  }

  setData(data: number): void {
    this.data = data & this.allPins;
    this.update();
  }

  setDirection(direction: number): void {
    this.direction = direction & this.allPins;
    this.update();
  }

  /** To be called wherever a pin may have changed. */
  update(): void {
    for (const signal of this.signals) signal.update(this.clock.now);
    this.changed();
  }

  describeState(state: StateVisitor): void {
    this.data = state.uint("data", this.width, this.data);
    this.direction = state.uint("direction", this.width, this.direction);
    this.driven = state.uint("driven", this.width, this.driven);
  }

  private drive(pin: number, level: number): void {
    this.driven = level === 0 ? this.driven & ~(1 << pin) : this.driven | (1 << pin);
    this.update();
  }
}

const COLUMN_COUNT = 8;
const ALL_COLUMNS = 0xff;
const SCAN_BITS = 4;
const SCAN_ALL = 0;
const SCAN_FIRST_COLUMN = 8;

/** Ports A to E and the keyboard's column drives. */
export class Ports implements Stateful {
  readonly a: Port;
  readonly b: Port;
  readonly c: Port;
  readonly d: Port;
  readonly e: Port;
  readonly all: readonly Port[];
  readonly signals: readonly Signal[];
  scan = SCAN_ALL;
  private readonly columnSignals = Array.from(
    { length: COLUMN_COUNT },
    (_, column) => new Signal(`col${column}`, () => (this.columns >> column) & 1),
  );

  constructor(
    private readonly clock: Clock,
    wiring: PortWiring,
  ) {
    const changed = (): void => wiring.outputsChanged();
    this.a = new Port("a", 8, 1, clock, changed, () => wiring.rows(this.columns));
    this.b = new Port("b", 8, 1, clock, changed);
    this.c = new Port("c", 8, 0, clock, changed);
    this.d = new Port("d", 8, 0, clock, changed);
    this.e = new Port("e", 4, 1, clock, changed);
    this.all = [this.a, this.b, this.c, this.d, this.e];
    this.signals = [...this.all.flatMap((port) => port.signals), ...this.columnSignals];
  }

  setScan(value: number): void {
    const scan = value & ((1 << SCAN_BITS) - 1);
    if (scan === this.scan) return;
    this.scan = scan;
    for (const signal of this.columnSignals) signal.update(this.clock.now);
    this.a.update();
  }

  reset(): void {
    this.setScan(SCAN_ALL);
    for (const port of this.all) {
      port.setData(0);
      port.setDirection(0);
    }
  }

  describeState(state: StateVisitor): void {
    this.scan = state.uint("scan", SCAN_BITS, this.scan);
    for (const port of this.all) state.part(port.name, port);
  }

  private get columns(): number {
    if (this.scan === SCAN_ALL) return ALL_COLUMNS;
    return this.scan >= SCAN_FIRST_COLUMN ? 1 << (this.scan - SCAN_FIRST_COLUMN) : 0;
  }
}
