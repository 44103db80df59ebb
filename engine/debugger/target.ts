import { hex } from "../../cores/kit/hex.ts";
import { InputError } from "../../cores/kit/input-error.ts";
import type { Inspector, RegisterField } from "../../cores/kit/inspector.ts";
import { type Region, regionAt } from "../../cores/kit/layout.ts";
import type { AddressSpace, Machine } from "../../cores/kit/machine.ts";
import { FieldVisitor } from "../../cores/kit/snapshot.ts";
import { findRange } from "../dump.ts";
import { describeRefused } from "./refused-number.ts";
import { Symbols } from "./symbols.ts";

/** An address of the code space, with what is known of it. */
export interface Place {
  readonly address: number;
  /** Such as `main+0x1C`. */
  readonly symbol?: string;
  readonly file?: string;
  readonly line?: number;
}

export interface CodeLine extends Place {
  readonly cells: readonly number[];
  readonly text: string;
  /** The label that stands exactly here. */
  readonly label?: string;
  /** The symbol that the operand refers to. */
  readonly refersTo?: string;
}

export interface RegisterValue {
  readonly name: string;
  readonly bits: number;
  readonly value: number;
  readonly fields: readonly (RegisterField & { readonly value: number })[];
}

/** A register or a field of one. */
export interface RegisterPart extends RegisterField {
  readonly index: number;
}

export interface PendingEvent {
  readonly name: string;
  readonly tick: number;
}

const ADDRESS_OPERAND = /(#?)0x([\dA-F]{4,})\]?$/;
/** Data among ARM code is shown in words. */
const WORD_BYTES = 4;
/** Their bare operands are data. */
const NO_JUMPS = /^(\.word|svc|swi)/;

/** One that is neither immediate nor in brackets is bare, and names code. */
function addressOperand(text: string): { address: number; isBare: boolean } | undefined {
  const [, immediate, digits] = ADDRESS_OPERAND.exec(text) ?? [];
  if (digits === undefined) return undefined;
  return { address: Number.parseInt(digits, 16), isBare: immediate === "" && !text.includes("[") };
}

class NumberReader extends FieldVisitor {
  readonly fields = new Map<string, number>();

  protected visitNumber(path: string, _max: number, value: number): number {
    this.fields.set(path, value);
    return value;
  }

  protected visitCells(): void {}
}

function fieldOf(value: number, { shift, bits }: RegisterField): number {
  return (value >>> shift) % 2 ** bits;
}

/** A machine with its program's symbols, to be looked at. Nothing here changes it. */
export class Target {
  readonly inspector: Inspector;
  readonly code: AddressSpace;
  readonly data: AddressSpace;
  private readonly registerParts = new Map<string, RegisterPart>();

  constructor(
    readonly machine: Machine,
    public symbols: Symbols = new Symbols(),
  ) {
    this.inspector = machine.processor.inspect();
    this.code = this.space(machine.description.codeSpace);
    this.data = this.space(this.inspector.dataSpace);
    for (const [index, { name, bits, fields = [] }] of this.inspector.registers.entries()) {
      for (const part of [{ name, shift: 0, bits }, ...fields])
        this.registerParts.set(part.name, { ...part, index });
    }
  }

  /** The tick at which the next step begins. */
  get now(): number {
    return this.machine.scheduler.clock.now;
  }

  get here(): Place {
    return this.place(this.machine.processor.codeAddress);
  }

  get registerNames(): string[] {
    return [...this.registerParts.keys()];
  }

  get registers(): RegisterValue[] {
    return this.inspector.registers.map(({ name, bits, fields = [] }, index) => {
      const value = this.inspector.readRegister(index);
      return {
        name,
        bits,
        value,
        fields: fields.map((field) => ({ ...field, value: fieldOf(value, field) })),
      };
    });
  }

  /** Every number in the machine's state, by its dotted name, such as `timer1.preset`. */
  get fields(): Map<string, number> {
    const reader = new NumberReader();
    this.machine.describeState(reader);
    return reader.fields;
  }

  /** Soonest first. */
  get events(): PendingEvent[] {
    const pending = this.machine.scheduler.events.filter((event) => event.pending);
    return pending
      .map(({ name, due }) => ({ name, tick: due }))
      .sort((first, second) => first.tick - second.tick);
  }

  space(name: string): AddressSpace {
    return findRange(this.machine, name, 0, 0).space;
  }

  /** The region that an address leads to, and its physical address. */
  locate(space: string, address: number): { region: Region; address: number } | undefined {
    const { regions } = this.machine.layout;
    // No region lies in a virtual space.
    const isVirtual = space === this.data.name && !regions.some((region) => region.space === space);
    const physical = isVirtual ? this.inspector.physicalAddress(address) : address;
    if (physical === undefined) return undefined;
    const region = regionAt(regions, isVirtual ? regions[0].space : space, physical);
    return region && { region, address: physical };
  }

  findRegister(name: string): RegisterPart | undefined {
    return this.registerParts.get(name.toLowerCase());
  }

  register(name: string): RegisterPart {
    const part = this.findRegister(name);
    if (part !== undefined) return part;
    throw new InputError(
      `There is no register called ${name}.`,
      `There are ${this.registerNames.join(" ")}.`,
    );
  }

  readRegister(part: RegisterPart): number {
    return fieldOf(this.inspector.readRegister(part.index), part);
  }

  readMemory(spaceName: string, start: number, length: number): Uint8Array | Uint16Array {
    findRange(this.machine, spaceName, start, length);
    return this.readRegion({ space: spaceName, start, length });
  }

  /** For a range that the machine itself has described, which may be of any length. */
  readRegion({
    space: spaceName,
    start,
    length,
  }: Pick<Region, "space" | "start" | "length">): Uint8Array | Uint16Array {
    const space = this.space(spaceName);
    const cells = space.cellBits > 8 ? new Uint16Array(length) : new Uint8Array(length);
    for (let index = 0; index < length; index++) cells[index] = space.peek(start + index);
    return cells;
  }

  /** Takes an address that was worked out from what the user gave. */
  checkAddress(space: AddressSpace, address: number): number {
    if (Number.isInteger(address) && address >= 0 && address < space.size) return address;
    const shown = describeRefused(address);
    throw new InputError(
      `${shown} is no address in ${space.name}, which ends at 0x${hex(space.size - 1, 1)}.`,
    );
  }

  /** Hexadecimal, as wide as the space's highest address. */
  formatAddress(address: number, space: AddressSpace = this.code): string {
    return hex(address, hex(space.size - 1, 1).length);
  }

  place(address: number): Place {
    const source = this.symbols.statementAt(address);
    return { address, symbol: this.symbols.describeCode(address), file: source?.file, line: source?.line };
  }

  interruptName(vector: number): string {
    return (
      this.machine.layout.interrupts.find((each) => each.vector === vector)?.name ?? `0x${hex(vector, 2)}`
    );
  }

  /** Takes a name from the machine's layout, or a vector. */
  interruptVector(wanted: string | number): number {
    const { interrupts } = this.machine.layout;
    const found = interrupts.find(({ name, vector }) => name === wanted || vector === wanted);
    if (found !== undefined) return found.vector;
    throw new InputError(
      `There is no interrupt called ${wanted}.`,
      `There are ${interrupts.map(({ name }) => name).join(" ")}.`,
    );
  }

  /** Stops early at the end of the code space. */
  disassemble(start: number, count: number): CodeLine[] {
    const lines: CodeLine[] = [];
    for (let address = start; lines.length < count && address < this.code.size; ) {
      const line = this.codeLine(address);
      lines.push(line);
      address += line.cells.length;
    }
    return lines;
  }

  /** The symbol for the address that an instruction's text ends with, if it has one. */
  symbolInOperand(address: number, text: string): string | undefined {
    const branch = this.inspector.branchTarget?.(address);
    if (branch !== undefined) return this.symbols.describeCode(branch);
    const operand = addressOperand(text);
    if (operand === undefined) return undefined;
    const { address: named, isBare } = operand;
    return this.symbols.describeData(named) ?? (isBare ? this.symbols.describeCode(named) : undefined);
  }

  /** Where a jump or a call leads, if its operand says so. */
  destination({ address, text }: CodeLine): number | undefined {
    const operand = NO_JUMPS.test(text) ? undefined : addressOperand(text);
    return this.inspector.branchTarget?.(address) ?? (operand?.isBare ? operand.address : undefined);
  }

  private codeLine(address: number): CodeLine {
    const content = this.symbols.contentAt(address);
    const isData = content === "data" && address % WORD_BYTES === 0;
    const instruction = this.machine.processor.disassemble(address, content && content === "thumb");
    const length = Math.min(isData ? WORD_BYTES : instruction.length, this.code.size - address);
    const cells = [...this.readMemory(this.code.name, address, length)];
    const word = cells.reduceRight((value, cell) => (value << 8) | cell, 0);
    const text = isData ? `.word 0x${hex(word, 8)}` : instruction.text;
    const label = this.symbols.labelAt(address);
    return { ...this.place(address), cells, text, label, refersTo: this.symbolInOperand(address, text) };
  }
}
