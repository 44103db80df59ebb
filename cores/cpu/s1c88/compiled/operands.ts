import type { RegionBuilder } from "../../../compiler/region-builder.ts";
import { Cell } from "../../../compiler/wasm/function-builder.ts";
import { add, and, bits, or, shiftLeft, signExtendByte, type Value } from "../../../compiler/wasm/values.ts";
import type { Decoded, MemoryOperand } from "../decode.ts";
import { CB, CONDITION_FLAGS, FIELD, NB, PC, SC, SOURCE_LATCH, TARGET_LATCH, ZERO } from "../registers.ts";
import type { CompiledAlu } from "./alu.ts";
import type { Fetched } from "./decode.ts";
import { bankOf, newBankOf, pcOf } from "./keys.ts";
import { type CompiledMemory, NOT_LOCATED } from "./memory.ts";

/** The register file as one instruction sees it. What its key and its bytes decide is a constant. */
export class Operands {
  /** The offsets of the bytes that the instruction has written so far, for a trace. */
  readonly written = new Set<number>();
  /** The parts of the file that compiled code does not keep in the arena, by offset. */
  private readonly held = new Map<number, Value>();
  private field = 0;
  private word = NOT_LOCATED;

  constructor(
    private readonly code: RegionBuilder,
    private readonly bytes: Uint8Array,
    private readonly alu: CompiledAlu,
    private readonly memory: CompiledMemory,
  ) {}

  begin({ key, decoded, field }: Fetched): void {
    this.field = field;
    this.written.clear();
    this.held
      .set(PC, (pcOf(key) + decoded.length) & 0xffff)
      .set(CB, bankOf(key))
      .set(NB, newBankOf(key));
    this.held.set(ZERO, 0).set(SOURCE_LATCH, 0).set(TARGET_LATCH, 0);
  }

  /** The value stays as it is when the register is written. */
  read(offset: number, width: 1 | 2 = 1): Value {
    if (offset === FIELD || offset === FIELD + 1) return bits(this.field, 8 * (offset - FIELD), 8 * width);
    const cell = this.cell(offset, width);
    if (offset === SC) return this.code.keep(or(and(cell, ~CONDITION_FLAGS), this.alu.flags()));
    return this.held.get(offset) ?? this.code.keep(cell);
  }

  /** The value must fit the width. */
  write(offset: number, value: Value, width: 1 | 2 = 1): void {
    const kept = this.code.keep(value);
    this.written.add(offset).add(offset + width - 1);
    if (this.held.has(offset)) this.held.set(offset, kept);
    else this.code.set(this.cell(offset, width), kept);
    if (offset === SC) this.alu.setFlags(kept);
  }

  /** May decline the instruction. None has two words in memory, or changes the address of one. */
  locateWords({ sourceToLoad, targetToLoad, targetToStore }: Decoded): void {
    const operand = sourceToLoad ?? targetToLoad ?? targetToStore;
    if (operand?.bytes !== 2) return;
    this.word = this.memory.locate(this.addressOf(operand), 2, operand === targetToStore);
  }

  load(operand: MemoryOperand): void {
    const { memory } = this;
    const wide = operand.bytes === 2;
    this.held.set(
      operand.latch,
      wide ? memory.readPlain(this.word, 0, 2) : memory.readByte(this.addressOf(operand)),
    );
  }

  store(operand: MemoryOperand): void {
    const value = this.read(operand.latch);
    if (operand.bytes === 1) {
      this.memory.writeByte(this.addressOf(operand), value);
      return;
    }
    this.memory.writePlain(this.word, 0, 2, value, "low first");
  }

  cell(offset: number, width: 1 | 2): Cell {
    return new Cell(this.bytes.byteOffset + offset, width);
  }

  private addressOf({ page, high, low, displacement }: MemoryOperand): Value {
    const base = high === low + 1 ? this.read(low, 2) : or(shiftLeft(this.read(high), 8), this.read(low));
    const offset =
      displacement === ZERO ? base : and(add(base, signExtendByte(this.read(displacement))), 0xffff);
    return this.code.keep(or(offset, shiftLeft(this.read(page), 16)));
  }
}
