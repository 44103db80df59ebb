import MemoryMap from "nrf-intel-hex";
import { hex } from "../../cores/kit/hex.ts";
import { InputError } from "../../cores/kit/input-error.ts";

export type RecordKind = "intel" | "motorola";

/** Bytes by address. */
export type SparseBytes = ReadonlyMap<number, number>;

const RECORD_BYTES = 16;
const INTEL_END = ":00000001FF";
const MOTOROLA_END = "S9030000FC";
/** For the S-record types that carry data. */
const ADDRESS_BYTES: Readonly<Record<string, number>> = { S1: 2, S2: 3, S3: 4 };
const COPY_AGAIN = "Copy or convert it again.";

export function recordKindOf(text: string): RecordKind | undefined {
  const start = text.trimStart();
  if (/^:[\da-f]{8}/i.test(start)) return "intel";
  return /^S\d[\da-f]{6}/i.test(start) ? "motorola" : undefined;
}

export function readRecords(name: string, text: string, kind: RecordKind): SparseBytes {
  const records = text
    .toUpperCase()
    .split(/\s+/)
    .filter((record) => record !== "");
  return kind === "intel" ? readIntel(name, records) : readMotorola(name, records);
}

/** Data records of up to 16 bytes and an end record, as Epson's converter writes them. */
export function writeRecords(bytes: SparseBytes, kind: RecordKind): string {
  const records = runsOf(bytes).map(({ address, data }) => {
    const place = [address >> 8, address & 0xff];
    if (kind === "intel") {
      const fields = [data.length, ...place, 0, ...data];
      return `:${toHex([...fields, -sum(fields) & 0xff])}`;
    }
    const fields = [place.length + data.length + 1, ...place, ...data];
    return `S1${toHex([...fields, ~sum(fields) & 0xff])}`;
  });
  return `${[...records, kind === "intel" ? INTEL_END : MOTOROLA_END].join("\n")}\n`;
}

function readIntel(name: string, records: readonly string[]): SparseBytes {
  if (!records.some((record) => /^:00[\dA-F]{4}01/.test(record))) throw truncated(name);
  const malformed = records.findIndex((record) => !/^:(?:[\dA-F]{2}){5,260}$/.test(record));
  if (malformed >= 0) throw damaged(name, `record ${malformed + 1} is not an Intel HEX record`);
  const bytes = new Map<number, number>();
  try {
    for (const [start, block] of MemoryMap.fromHex(records.join("\n"))) {
      for (const [offset, byte] of block.entries()) bytes.set(start + offset, byte);
    }
  } catch (error) {
    const cause = (error as Error).message.replace(/ \(:\w+\)|\.$/g, "");
    throw damaged(name, cause[0].toLowerCase() + cause.slice(1));
  }
  return bytes;
}

function readMotorola(name: string, records: readonly string[]): SparseBytes {
  if (!records.some((record) => /^S[789]/.test(record))) throw truncated(name);
  const bytes = new Map<number, number>();
  records.forEach((record, index) => {
    const place = `record ${index + 1}`;
    if (!/^S\d(?:[\dA-F]{2}){4,256}$/.test(record)) throw damaged(name, `${place} is not an S-record`);
    const fields = (record.slice(2).match(/../g) ?? []).map((pair) => Number.parseInt(pair, 16));
    if (fields[0] !== fields.length - 1) throw damaged(name, `${place} has the wrong length`);
    if ((sum(fields) & 0xff) !== 0xff) throw damaged(name, `checksum failed at ${place}`);
    const addressBytes = ADDRESS_BYTES[record.slice(0, 2)];
    if (addressBytes === undefined) return;
    const start = fields.slice(1, 1 + addressBytes).reduce((address, byte) => address * 256 + byte, 0);
    fields.slice(1 + addressBytes, -1).forEach((byte, offset) => {
      if (bytes.has(start + offset)) throw damaged(name, `${place} repeats an address`);
      bytes.set(start + offset, byte);
    });
  });
  return bytes;
}

function runsOf(bytes: SparseBytes): { address: number; data: number[] }[] {
  const runs: { address: number; data: number[] }[] = [];
  for (const [address, byte] of [...bytes].sort(([first], [second]) => first - second)) {
    const run = runs.at(-1);
    const continues = run !== undefined && run.address + run.data.length === address;
    if (continues && run.data.length < RECORD_BYTES) run.data.push(byte);
    else runs.push({ address, data: [byte] });
  }
  return runs;
}

function sum(bytes: readonly number[]): number {
  return bytes.reduce((total, byte) => total + byte, 0);
}

function toHex(bytes: readonly number[]): string {
  return bytes.map((byte) => hex(byte, 2)).join("");
}

function truncated(name: string): InputError {
  return new InputError(`${name} is truncated: it has no end record.`, COPY_AGAIN);
}

function damaged(name: string, cause: string): InputError {
  return new InputError(`${name} is damaged: ${cause}.`, COPY_AGAIN);
}
