import { POSTED_ADDRESS_SHIFT, type PostedRange } from "../../compiler/posted-writes.ts";
import type { Arena } from "../../kit/arena.ts";
import type { Stateful, StateVisitor } from "../../kit/state.ts";
import type { IoMap } from "./io-map.ts";
import { COLUMNS, Drive, HEIGHT, MAX_CONTRAST, PAGES, type Panel, WIDTH } from "./panel.ts";

const COMMAND_PORT = 0x20fe;
const DATA_PORT = 0x20ff;

/** After the visible pages comes one that is a single row high. */
const INDICATOR_PAGE = PAGES;
export const LCD_RAM_SIZE = (PAGES + 1) * COLUMNS;
const LAST_COLUMN = COLUMNS - 1;
const RESET_CONTRAST = 32;

const STATUS_NORMAL_COLUMNS = 0x40;
/** Disputed: the hardware notes give both senses. This is PokeMini's. */
const STATUS_DISPLAY_ON = 0x20;

/** A command with an operand in its low bits is named by its first value. */
const enum Command {
  ColumnLow = 0x00,
  ColumnHigh = 0x10,
  PowerCircuits = 0x28,
  PowerCircuitsAllOn = 0x2f,
  StartLine = 0x40,
  Contrast = 0x81,
  ColumnOrder = 0xa0,
  Bias = 0xa2,
  AllOn = 0xa4,
  Invert = 0xa6,
  IndicatorOn = 0xad,
  DisplayOn = 0xae,
  Page = 0xb0,
  RowOrder = 0xc0,
  BeginModify = 0xe0,
  Reset = 0xe2,
  EndModify = 0xee,
}
const ROWS_FLIPPED = 0x08;

/** What the next byte is, after a command of two bytes. */
const enum Awaited {
  Command,
  Contrast,
  IndicatorMode,
}

/** Epson's S1D15605 (SED1565). The glass shows its RAM, which programs may also write directly. */
export class LcdController implements Stateful {
  readonly ports: PostedRange = {
    start: COMMAND_PORT,
    length: DATA_PORT + 1 - COMMAND_PORT,
    write: (writes, count) => this.receiveWrites(writes, count),
  };
  private readonly ram: Uint8Array;
  private readonly visiblePages: Uint8Array;
  private readonly drive = new Drive();
  private page = 0;
  private column = 0;
  private columnsReversed = false;
  private modifying = false;
  private columnBeforeModify = 0;
  private awaited = Awaited.Command;
  /** Reads come through a latch, so the first after a move is stale. */
  private readLatch = 0;
  private changedSinceRefresh = true;

  constructor(
    io: IoMap,
    arena: Arena,
    private readonly panel: Panel,
  ) {
    this.ram = arena.uint8(LCD_RAM_SIZE);
    this.visiblePages = this.ram.subarray(0, PAGES * COLUMNS);
    io.add(COMMAND_PORT, {
      read: () => this.status(),
      write: (value) => this.command(value),
      resetValue: null,
    });
    io.add(DATA_PORT, {
      read: () => this.readData(),
      peek: () => this.readLatch,
      write: (value) => this.writeData(value),
      resetValue: null,
    });
  }

  /** The reset pin. */
  reset(): void {
    this.awaited = Awaited.Command;
    this.command(Command.Reset);
    this.columnsReversed = false;
    this.drive.copy(new Drive());
  }

  refresh(tick: number): void {
    if (this.changedSinceRefresh) this.panel.latch(this.visiblePages, this.drive);
    this.changedSinceRefresh = false;
    this.panel.display.refreshed(tick);
  }

  /** The renderer's copy is ordinary traffic: it selects each page and column 0, then writes 96 bytes. */
  receiveFrame(frameBuffer: Uint8Array): void {
    for (let page = 0; page < PAGES; page++) {
      this.command(Command.Page | page);
      this.command(Command.ColumnHigh);
      this.command(Command.ColumnLow);
      if (this.column === 0 && !this.columnsReversed) this.receivePage(frameBuffer, page * WIDTH);
      else for (let x = 0; x < WIDTH; x++) this.writeData(frameBuffer[page * WIDTH + x]);
    }
  }

  describeState(state: StateVisitor): void {
    state.memory("ram", this.ram);
    this.drive.describeState(state);
    this.page = state.upTo("page", INDICATOR_PAGE, this.page);
    this.column = state.uint("column", 8, this.column);
    this.columnsReversed = state.flag("columnsReversed", this.columnsReversed);
    this.modifying = state.flag("modifying", this.modifying);
    this.columnBeforeModify = state.uint("columnBeforeModify", 8, this.columnBeforeModify);
    this.awaited = state.upTo("awaited", Awaited.IndicatorMode, this.awaited);
    this.readLatch = state.uint("readLatch", 8, this.readLatch);
    if (state.loading) this.changedSinceRefresh = true;
  }

  private receiveWrites(writes: Int32Array, count: number): void {
    for (let index = 0; index < count; index++) {
      if (writes[index] >> POSTED_ADDRESS_SHIFT === COMMAND_PORT) this.command(writes[index] & 0xff);
      else if (this.awaited !== Awaited.Command || this.page === INDICATOR_PAGE)
        this.writeData(writes[index] & 0xff);
      else index = this.receiveData(writes, index, count) - 1;
    }
  }

  /** The fast form of data writes in a row to a visible page. Returns the index after them. */
  private receiveData(writes: Int32Array, start: number, count: number): number {
    const ram = this.ram;
    const direction = this.columnsReversed ? -1 : 1;
    let { cell, column } = this;
    let differences = 0;
    let index = start;
    for (; index < count && writes[index] >> POSTED_ADDRESS_SHIFT === DATA_PORT; index++) {
      differences |= ram[cell] ^ writes[index];
      ram[cell] = writes[index];
      if (column >= LAST_COLUMN) continue;
      column++;
      cell += direction;
    }
    this.column = column;
    if ((differences & 0xff) !== 0) this.changedSinceRefresh = true;
    return index;
  }

  /** The fast form of 96 data writes from column 0. */
  private receivePage(frameBuffer: Uint8Array, start: number): void {
    const ram = this.ram;
    const target = this.page * COLUMNS;
    let differences = 0;
    for (let x = 0; x < WIDTH; x++) {
      differences |= ram[target + x] ^ frameBuffer[start + x];
      ram[target + x] = frameBuffer[start + x];
    }
    this.column = WIDTH;
    if (differences !== 0) this.changedSinceRefresh = true;
  }

  private status(): number {
    return (
      (this.columnsReversed ? 0 : STATUS_NORMAL_COLUMNS) | (this.drive.displayOn ? STATUS_DISPLAY_ON : 0)
    );
  }

  /** Disputed: reversal moves later accesses, not stored dots. minimon.js mirrors the picture instead. */
  private get cell(): number {
    const column = Math.min(this.column, LAST_COLUMN);
    return this.page * COLUMNS + (this.columnsReversed ? LAST_COLUMN - column : column);
  }

  private advance(): void {
    if (this.column < LAST_COLUMN) this.column++;
  }

  private readData(): number {
    const value = this.readLatch;
    this.readLatch = this.ram[this.cell];
    if (!this.modifying) this.advance();
    return value;
  }

  private writeData(value: number): void {
    if (this.awaited === Awaited.Contrast) {
      this.takeSecondByte(value);
      return;
    }
    const cell = this.cell;
    if (this.ram[cell] !== value) this.changedSinceRefresh = true;
    this.ram[cell] = this.page === INDICATOR_PAGE ? value & 1 : value;
    this.advance();
  }

  private takeSecondByte(value: number): void {
    if (this.awaited === Awaited.Contrast) this.drive.contrast = value & MAX_CONTRAST;
    this.awaited = Awaited.Command;
    this.changedSinceRefresh = true;
  }

  private command(value: number): void {
    const group = value & 0xf0;
    const operand = value & 0x0f;
    if (this.awaited !== Awaited.Command) {
      this.takeSecondByte(value);
    } else if (group === Command.ColumnLow) {
      if (!this.modifying) this.column = (this.column & 0xf0) | operand;
    } else if (group === Command.ColumnHigh) {
      if (!this.modifying) this.column = (operand << 4) | (this.column & 0x0f);
    } else if (group === Command.Page) {
      if (operand <= INDICATOR_PAGE) this.page = operand;
    } else {
      this.configure(value);
      this.changedSinceRefresh = true;
    }
  }

  /** Values that match nothing here, such as the regulator's ratio, have no visible effect. */
  private configure(value: number): void {
    const { drive } = this;
    const switched = value & ~1;
    const on = (value & 1) === 1;
    if (value >= Command.PowerCircuits && value <= Command.PowerCircuitsAllOn) {
      drive.powered = value === Command.PowerCircuitsAllOn;
    } else if (value >= Command.StartLine && value < Command.StartLine + HEIGHT) {
      drive.startLine = value - Command.StartLine;
    } else if ((value & 0xf0) === Command.RowOrder) drive.rowsFlipped = (value & ROWS_FLIPPED) !== 0;
    else if (switched === Command.ColumnOrder) this.columnsReversed = on;
    else if (switched === Command.Bias) drive.darkBias = on;
    else if (switched === Command.AllOn) drive.allOn = on;
    else if (switched === Command.Invert) drive.inverted = on;
    else if (switched === Command.DisplayOn) drive.displayOn = on;
    else if (value === Command.Contrast) this.awaited = Awaited.Contrast;
    else if (value === Command.IndicatorOn) this.awaited = Awaited.IndicatorMode;
    else if (value === Command.BeginModify) this.beginModify();
    else if (value === Command.EndModify) this.endModify();
    else if (value === Command.Reset) this.resetByCommand();
  }

  private beginModify(): void {
    this.columnBeforeModify = this.column;
    this.modifying = true;
  }

  private endModify(): void {
    if (this.modifying) this.column = this.columnBeforeModify;
    this.modifying = false;
  }

  /** Disputed: PokeMini also resets the switches from A0 to AF. */
  private resetByCommand(): void {
    this.column = 0;
    this.page = 0;
    this.modifying = false;
    this.drive.startLine = 0;
    this.drive.rowsFlipped = false;
    this.drive.contrast = RESET_CONTRAST;
  }
}
