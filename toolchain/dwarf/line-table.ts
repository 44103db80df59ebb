import type { ByteReader } from "../elf/byte-reader.ts";
import { type LineHeader, readLineHeader, readListedFile } from "./line-header.ts";
import { OBJECT_WORK, type Sections } from "./sections.ts";

const LAST_OPCODE = 255;

const enum Opcode {
  Extended,
  Copy,
  AdvancePc,
  AdvanceLine,
  SetFile,
  NegateStatement = 6,
  ConstantAdvancePc = 8,
  FixedAdvancePc,
}

const enum ExtendedOpcode {
  EndSequence = 1,
  SetAddress,
  DefineFile,
}

export interface LineRow {
  readonly address: number;
  /** An index into the table's `files`. */
  readonly file: number;
  readonly line: number;
  readonly isStatement: boolean;
}

/** Rows for one unbroken stretch of code, in address order. */
export interface Sequence {
  readonly rows: readonly LineRow[];
  readonly end: number;
}

export interface LineTable {
  readonly files: LineHeader["files"];
  readonly sequences: readonly Sequence[];
}

export function readLineTable(sections: Sections, offset: number, unitFolder: string): LineTable {
  const { body, encoding } = sections.takeUnit(sections.open("line", offset));
  const header = readLineHeader(sections, body, encoding, unitFolder);
  sections.spend(body.bytes.length - body.position);
  const machine = new LineMachine(sections, header, body);
  while (!body.atEnd) machine.step();
  return { files: header.files, sequences: machine.sequences };
}

/** A line table is stored as a program for this machine. */
class LineMachine {
  readonly sequences: Sequence[] = [];
  private rows: LineRow[] = [];
  private address = 0;
  private file = 1;
  private line = 1;
  private isStatement: boolean;
  private readonly firstSpecial: number;

  constructor(
    private readonly sections: Sections,
    private readonly header: LineHeader,
    private readonly program: ByteReader,
  ) {
    this.isStatement = header.defaultIsStatement;
    this.firstSpecial = header.operandCounts.length + 1;
  }

  step(): void {
    const { header, program } = this;
    const opcode = program.uint8();
    if (opcode >= this.firstSpecial) {
      this.advanceAsSpecial(opcode);
      this.line += header.lineBase + ((opcode - this.firstSpecial) % header.lineRange);
      this.addRow();
      return;
    }
    switch (opcode) {
      case Opcode.Extended:
        this.extended(program.take(program.uleb128()));
        break;
      case Opcode.Copy:
        this.addRow();
        break;
      case Opcode.AdvancePc:
        this.advance(program.uleb128() * header.instructionBytes);
        break;
      case Opcode.AdvanceLine:
        this.line += program.sleb128();
        break;
      case Opcode.SetFile:
        this.file = program.uleb128();
        break;
      case Opcode.NegateStatement:
        this.isStatement = !this.isStatement;
        break;
      case Opcode.ConstantAdvancePc:
        this.advanceAsSpecial(LAST_OPCODE);
        break;
      case Opcode.FixedAdvancePc:
        this.advance(program.uint16());
        break;
      default:
        for (let count = header.operandCounts[opcode - 1]; count > 0; count--) program.uleb128();
    }
  }

  private extended(operation: ByteReader): void {
    const { sections, header } = this;
    const opcode = operation.atEnd ? undefined : operation.uint8();
    if (opcode === ExtendedOpcode.SetAddress) this.address = operation.uint32();
    else if (opcode === ExtendedOpcode.EndSequence) this.endSequence();
    else if (opcode === ExtendedOpcode.DefineFile)
      header.files.push(readListedFile(sections, operation, header.folders, operation.string()));
  }

  private advanceAsSpecial(opcode: number): void {
    const { lineRange, instructionBytes } = this.header;
    this.advance(Math.floor((opcode - this.firstSpecial) / lineRange) * instructionBytes);
  }

  private advance(bytes: number): void {
    this.address = (this.address + bytes) >>> 0;
  }

  private addRow(): void {
    this.sections.spend(OBJECT_WORK);
    const { address, file, line, isStatement } = this;
    this.rows.push({ address, file, line: line >>> 0, isStatement });
  }

  private endSequence(): void {
    if (this.rows.length > 0) this.sequences.push({ rows: this.rows, end: this.address });
    this.rows = [];
    this.address = 0;
    this.file = 1;
    this.line = 1;
    this.isStatement = this.header.defaultIsStatement;
  }
}
