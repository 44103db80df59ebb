import { InputError } from "./input-error.ts";
import type { Cells, Stateful, StateVisitor } from "./state.ts";

const MAX_REGISTER = 0xffffffff;

/** A state by dotted field name, such as `timer1.preset`. Flags are 0 or 1. */
export type Snapshot = Map<string, number | Cells>;

/** Reduces a state declaration to two kinds of field, each with its full name and largest value. */
export abstract class FieldVisitor implements StateVisitor {
  readonly loading: boolean = false;
  private prefix = "";

  protected abstract visitNumber(path: string, max: number, value: number): number;
  protected abstract visitCells(path: string, max: number, cells: Cells): void;

  uint(name: string, bits: number, value: number): number {
    return this.upTo(name, 2 ** bits - 1, value);
  }

  upTo(name: string, max: number, value: number): number {
    return this.visitNumber(this.prefix + name, max, value);
  }

  flag(name: string, value: boolean): boolean {
    return this.upTo(name, 1, value ? 1 : 0) === 1;
  }

  memory(name: string, cells: Cells, bits: number = cells.BYTES_PER_ELEMENT * 8): void {
    this.visitCells(this.prefix + name, 2 ** bits - 1, cells);
  }

  part(name: string, part: Stateful): void {
    const outer = this.prefix;
    this.prefix = `${outer}${name}.`;
    part.describeState(this);
    this.prefix = outer;
  }
}

function inRange(value: unknown, max: number): boolean {
  return typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= max;
}

class Reader extends FieldVisitor {
  readonly fields: Snapshot = new Map();

  constructor(private readonly copies: boolean) {
    super();
  }

  protected visitNumber(path: string, max: number, value: number): number {
    // Only a forged state brings a count of ticks or instructions to its end. It stays there.
    const stored = max > MAX_REGISTER ? Math.min(value, max) : value;
    // A value outside its declaration would save and then refuse to load.
    if (!inRange(stored, max)) throw new RangeError(`State field ${path} holds ${value}, outside 0-${max}`);
    this.add(path, stored);
    return value;
  }

  protected visitCells(path: string, _max: number, cells: Cells): void {
    this.add(path, this.copies ? cells.slice() : cells);
  }

  private add(path: string, value: number | Cells): void {
    if (this.fields.has(path)) throw new Error(`State field ${path} is declared twice`);
    this.fields.set(path, value);
  }
}

function fits(stored: number | Cells | undefined, max: number, cells: Cells): boolean {
  if (typeof stored !== "object") return false;
  if (stored.length !== cells.length || stored.BYTES_PER_ELEMENT !== cells.BYTES_PER_ELEMENT) return false;
  const cellsAreNarrow = max < 2 ** (cells.BYTES_PER_ELEMENT * 8) - 1;
  return !cellsAreNarrow || stored.every((cell) => cell <= max);
}

class Checker extends FieldVisitor {
  badField: string | undefined;

  constructor(private readonly fields: Snapshot) {
    super();
  }

  protected visitNumber(path: string, max: number, value: number): number {
    if (!inRange(this.fields.get(path), max)) this.badField ??= path;
    return value;
  }

  protected visitCells(path: string, max: number, cells: Cells): void {
    if (!fits(this.fields.get(path), max, cells)) this.badField ??= path;
  }
}

class Writer extends FieldVisitor {
  override readonly loading = true;

  constructor(private readonly fields: Snapshot) {
    super();
  }

  protected visitNumber(path: string): number {
    return this.fields.get(path) as number;
  }

  protected visitCells(path: string, _max: number, cells: Cells): void {
    cells.set(this.fields.get(path) as Cells);
  }
}

export function takeSnapshot(root: Stateful): Snapshot {
  return read(root, true);
}

/** Like a snapshot, but its memories are the machine's own: use it before the machine runs again. */
export function viewState(root: Stateful): Snapshot {
  return read(root, false);
}

function read(root: Stateful, copies: boolean): Snapshot {
  const reader = new Reader(copies);
  root.describeState(reader);
  return reader.fields;
}

/** The name of the first field that is missing or out of range. */
export function findBadField(root: Stateful, fields: Snapshot): string | undefined {
  const checker = new Checker(fields);
  root.describeState(checker);
  return checker.badField;
}

/** All or nothing: every field is checked before the first is written. */
export function restoreSnapshot(root: Stateful, fields: Snapshot): void {
  const badField = findBadField(root, fields);
  if (badField !== undefined)
    throw new InputError(`The state is damaged: its field ${badField} is missing or out of range.`);
  root.describeState(new Writer(fields));
}
