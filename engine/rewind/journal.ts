import type { Cells, Stateful, StateVisitor } from "../../cores/kit/state.ts";
import { bytesOf } from "../states/bytes.ts";
import { changedPages, PAGE_BYTES, pageOf } from "../states/pages.ts";

/** A page's key is its memory's index times this, plus its number. */
const PAGES_PER_MEMORY = 2 ** 20;
const KEY_BYTES = Uint32Array.BYTES_PER_ELEMENT;

/** What some pages held before they changed: all their keys, and then their bytes. */
export type Undo = ArrayBuffer;

function pageCount(undo: Undo): number {
  return undo.byteLength / (KEY_BYTES + PAGE_BYTES);
}

function openUndo(undo: Undo): { keys: Uint32Array; pages: Uint8Array } {
  const count = pageCount(undo);
  return { keys: new Uint32Array(undo, 0, count), pages: new Uint8Array(undo, count * KEY_BYTES) };
}

function createUndo(keys: readonly number[], contentOf: (key: number) => Uint8Array | undefined): Undo {
  const undo = new ArrayBuffer(keys.length * (KEY_BYTES + PAGE_BYTES));
  const opened = openUndo(undo);
  opened.keys.set(keys);
  for (let index = 0; index < keys.length; index++)
    opened.pages.set(contentOf(keys[index]) ?? [], index * PAGE_BYTES);
  return undo;
}

/** One undo with the effect of `later` and then `earlier`. */
export function mergeUndos(earlier: Undo, later: Undo): Undo {
  const contents = new Map<number, Uint8Array>();
  for (const { keys, pages } of [later, earlier].map(openUndo))
    for (let index = 0; index < keys.length; index++) contents.set(keys[index], pageOf(pages, index));
  return createUndo([...contents.keys()], (key) => contents.get(key));
}

/** Goes through a state by position. Within one process the order is fixed, and names would only cost time. */
class Walker implements StateVisitor {
  readonly numbers: number[] = [];
  readonly memories: Uint8Array[] = [];
  readonly loading: boolean;

  /** With a source, its values are written into the state. */
  constructor(private readonly source?: { numbers: Float64Array; memories: readonly Uint8Array[] }) {
    this.loading = source !== undefined;
  }

  uint(name: string, _bits: number, value: number): number {
    return this.upTo(name, 0, value);
  }

  upTo(_name: string, _max: number, value: number): number {
    const index = this.numbers.push(value) - 1;
    return this.source?.numbers[index] ?? value;
  }

  flag(name: string, value: boolean): boolean {
    return this.upTo(name, 1, Number(value)) === 1;
  }

  memory(_name: string, cells: Cells): void {
    const index = this.memories.push(bytesOf(cells)) - 1;
    if (this.source !== undefined) this.memories[index].set(this.source.memories[index]);
  }

  part(_name: string, part: Stateful): void {
    part.describeState(this);
  }
}

/** Holds one copy of a state, and moves it forwards and backwards by the pages that changed. */
export class Journal {
  /** The state's memories, and last its numbers as one more. */
  private readonly copies: readonly Uint8Array[];

  /** `root` may be one machine or several. */
  constructor(private readonly root: Stateful) {
    this.copies = this.read().map((memory) => memory.slice());
  }

  get byteLength(): number {
    return this.copies.reduce((sum, copy) => sum + copy.length, 0);
  }

  /** Brings the copy up to the present, and returns the way back. */
  advance(): Undo {
    const memories = this.read();
    const keys = memories.flatMap((memory, index) =>
      changedPages(memory, this.copies[index]).map((page) => index * PAGES_PER_MEMORY + page),
    );
    const undo = createUndo(keys, (key) => locate(this.copies, key));
    for (const key of keys) locate(this.copies, key).set(locate(memories, key));
    return undo;
  }

  /** Takes the copy back. Undos must be given latest first. */
  retreat(undo: Undo): void {
    const { keys, pages } = openUndo(undo);
    for (let index = 0; index < keys.length; index++) {
      const page = locate(this.copies, keys[index]);
      page.set(pageOf(pages, index).subarray(0, page.length));
    }
  }

  /** Writes the copy into the state. */
  restore(): void {
    const numbers = new Float64Array(this.copies[this.copies.length - 1].buffer);
    this.root.describeState(new Walker({ numbers, memories: this.copies }));
  }

  private read(): Uint8Array[] {
    const walker = new Walker();
    this.root.describeState(walker);
    return [...walker.memories, bytesOf(new Float64Array(walker.numbers))];
  }
}

function locate(memories: readonly Uint8Array[], key: number): Uint8Array {
  return pageOf(memories[Math.floor(key / PAGES_PER_MEMORY)], key % PAGES_PER_MEMORY);
}
