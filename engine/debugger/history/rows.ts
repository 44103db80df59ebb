import { BITS_PER_DIGIT, hex } from "../../../cores/kit/hex.ts";
import { Access, accessLength, Condition, Flow } from "../../../cores/kit/step.ts";
import type { Place, Target } from "../target.ts";
import type { History } from "./history.ts";

export interface RowAccess {
  readonly write: boolean;
  readonly address: number;
  /** In cells. */
  readonly size: number;
  /** Absent for a block that the host wrote, as a semihosting call does. */
  readonly value?: number;
}

export interface HistoryRow extends Place {
  readonly row: number;
  readonly tick: number;
  /** Seconds since power-on. */
  readonly time: number;
  readonly kind: "instruction" | "interrupt";
  /** The disassembly, or the interrupt's name. */
  readonly text: string;
  /** Whether its condition held. Absent if it has none. */
  readonly taken?: boolean;
  /** The new value of each register that changed. */
  readonly registers: Readonly<Record<string, number>>;
  readonly accesses: readonly RowAccess[];
}

/** What all rows of one instruction share. */
interface Description {
  readonly code: number;
  readonly length: number;
  readonly place: Place;
  readonly text: string;
}

const SYMBOL_WIDTH = 24;
const TEXT_WIDTH = 28;
const TIME_WIDTH = 14;
const TIME_DECIMALS = 9;

export function describeAccess(address: number, kind: number, value: number): RowAccess {
  const write = (kind & Access.Write) !== 0;
  return { write, address, size: accessLength(kind, value), value: kind & Access.Block ? undefined : value };
}

/** Puts rows into words. It remembers symbols, so make a new one when they change. */
export class RowReader {
  private readonly descriptions = new Map<number, Description>();

  constructor(
    readonly history: History,
    readonly target: Target,
  ) {}

  describe(row: number): Description {
    const { history, target } = this;
    const address = history.addressOf(row);
    const code = history.codeOf(row);
    const length = history.lengthOf(row);
    const known = this.descriptions.get(address);
    if (known?.code === code && known.length === length) return known;
    const text =
      length === 0 ? target.interruptName(code) : target.inspector.disassembleCode(address, code, length);
    const description = { code, length, place: target.place(address), text };
    if (length > 0) this.descriptions.set(address, description);
    return description;
  }

  read(row: number): HistoryRow {
    const { inspector, machine } = this.target;
    const { tick, flow, condition, accesses, registers } = this.history.read(row);
    const { place, text } = this.describe(row);
    const changed: Record<string, number> = {};
    for (const { index, value } of registers) changed[inspector.registers[index].name] = value;
    return {
      row,
      tick,
      time: tick / machine.description.ticksPerSecond,
      kind: flow === Flow.Interrupt ? "interrupt" : "instruction",
      address: place.address,
      symbol: place.symbol,
      file: place.file,
      line: place.line,
      text,
      taken: condition === Condition.None ? undefined : condition === Condition.Held,
      registers: changed,
      accesses: accesses.map(({ address, kind, value }) => describeAccess(address, kind, value)),
    };
  }
}

/** Such as `W001300=5A`. */
export function formatAccess(target: Target, { write, address, size, value }: RowAccess): string {
  const digits = (size * target.data.cellBits) / BITS_PER_DIGIT;
  const content = value === undefined ? `+${hex(size, 1)}` : `=${hex(value, digits)}`;
  return `${write ? "W" : "R"}${target.formatAddress(address, target.data)}${content}`;
}

export interface Effect {
  readonly kind: "register" | "read" | "write" | "remark";
  readonly text: string;
}

export function effectsOf(target: Target, row: HistoryRow): Effect[] {
  const effects = Object.entries(row.registers).map(([name, value]): Effect => {
    const digits = Math.ceil(target.register(name).bits / BITS_PER_DIGIT);
    return { kind: "register", text: `${name}=${hex(value, digits)}` };
  });
  if (row.taken === false) effects.push({ kind: "remark", text: "(not taken)" });
  for (const access of row.accesses)
    effects.push({ kind: access.write ? "write" : "read", text: formatAccess(target, access) });
  return effects;
}

export function formatRow(target: Target, row: HistoryRow): string {
  const effects = effectsOf(target, row).map(({ text }) => text);
  const columns = [
    row.time.toFixed(TIME_DECIMALS).padStart(TIME_WIDTH),
    target.formatAddress(row.address),
    ...(target.symbols.info.symbols.length > 0 ? [(row.symbol ?? "").padEnd(SYMBOL_WIDTH)] : []),
    (row.kind === "interrupt" ? `** interrupt ${row.text}` : row.text).padEnd(TEXT_WIDTH),
    effects.join(" "),
  ];
  return columns.join("  ").trimEnd();
}
