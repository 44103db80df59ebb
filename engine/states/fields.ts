/** A machine's state as bytes: the fields' names, and then their values. */
import type { Machine, Preload } from "../../cores/kit/machine.ts";
import { findBadField, type Snapshot, viewState } from "../../cores/kit/snapshot.ts";
import type { Cells } from "../../cores/kit/state.ts";
import { ByteReader, ByteWriter, bytesOf } from "./bytes.ts";
import { addRun, changedPages, PAGE_BYTES, type Run, runsOf, usedPages } from "./pages.ts";
import { damaged } from "./state-error.ts";

const MAX_NAMES_BYTES = 0x40000;
/** Stands where a memory has the size of its cells. */
const PLAIN_NUMBER = 0;
const WORD_BYTES = 4;

export function packFields(machine: Machine, fields: Snapshot = viewState(machine)): Uint8Array {
  const writer = new ByteWriter();
  writer.text([...fields.keys()].join("\n"));
  for (const [name, value] of fields) {
    if (typeof value === "number") {
      writer.number(PLAIN_NUMBER);
      writer.number(value);
    } else {
      writeMemory(writer, value, preloadsIn(machine, name));
    }
  }
  return writer.written;
}

/** Gives a snapshot that `machine` will take. No memory is allocated that the machine does not have. */
export function unpackFields(name: string, bytes: Uint8Array, machine: Machine): Snapshot {
  const reader = new ByteReader(name, bytes);
  const declared = viewState(machine);
  const fields: Snapshot = new Map();
  for (const field of reader.text(MAX_NAMES_BYTES).split("\n")) {
    const own = declared.get(field);
    if (own === undefined || fields.has(field))
      throw damaged(name, `it has a field that the ${machine.description.name} lacks`);
    const isMemory = typeof own !== "number";
    const sameShape = isMemory
      ? reader.number() === own.BYTES_PER_ELEMENT && reader.number() === own.length
      : reader.number() === PLAIN_NUMBER;
    if (!sameShape) throw damaged(name, `its field ${field} has the wrong size`);
    fields.set(field, isMemory ? readMemory(reader, own, preloadsIn(machine, field)) : reader.number());
  }
  const badField = findBadField(machine, fields);
  if (badField !== undefined) throw damaged(name, `its field ${badField} is missing or out of range`);
  return fields;
}

function preloadsIn(machine: Machine, name: string): Preload[] {
  return (machine.preloads ?? []).filter(({ field }) => field === name);
}

/** What a memory holds wherever the state says nothing. */
function background(length: number, preloads: readonly Preload[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(length);
  for (const preload of preloads) bytes.set(preload.bytes, preload.index);
  return bytes;
}

function writeMemory(writer: ByteWriter, cells: Cells, preloads: readonly Preload[]): void {
  const bytes = bytesOf(cells);
  const runs = preloads.length === 0 ? runsOf(usedPages(bytes), bytes.length) : changedRuns(bytes, preloads);
  writer.number(cells.BYTES_PER_ELEMENT);
  writer.number(cells.length);
  writer.number(runs.length);
  let position = 0;
  for (const { start, end } of runs) {
    writer.number(start - position);
    writer.block(bytes.subarray(start, end));
    position = end;
  }
}

/** Pages that hold some of the program go word by word, so that none of it comes along. */
function changedRuns(bytes: Uint8Array, preloads: readonly Preload[]): Run[] {
  const base = background(bytes.length, preloads);
  const runs: Run[] = [];
  for (const page of changedPages(bytes, base)) {
    const start = page * PAGE_BYTES;
    const end = Math.min(bytes.length, start + PAGE_BYTES);
    if (!preloads.some((preload) => preload.index < end && preload.index + preload.bytes.length > start)) {
      addRun(runs, start, end);
      continue;
    }
    for (let word = start; word < end; word += WORD_BYTES) {
      const changed = bytes
        .subarray(word, word + WORD_BYTES)
        .some((byte, lane) => byte !== base[word + lane]);
      if (changed) addRun(runs, word, Math.min(end, word + WORD_BYTES));
    }
  }
  return runs;
}

function readMemory(reader: ByteReader, like: Cells, preloads: readonly Preload[]): Cells {
  const bytes = background(like.byteLength, preloads);
  let position = 0;
  for (let runs = reader.number(Math.ceil(bytes.length / WORD_BYTES)); runs > 0; runs--) {
    position += reader.number(bytes.length - position);
    const run = reader.block(bytes.length - position);
    bytes.set(run, position);
    position += run.length;
  }
  if (like instanceof Uint8Array) return bytes;
  return like instanceof Uint16Array ? new Uint16Array(bytes.buffer) : new Uint32Array(bytes.buffer);
}
