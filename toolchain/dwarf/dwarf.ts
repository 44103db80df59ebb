/** Reads DWARF 2 to 5 from an untrusted ELF file: lines, functions, and the variables at fixed addresses. */
import type { Elf } from "../elf/elf.ts";
import { readSymbols } from "../elf/symbols.ts";
import { Attribute, Tag } from "./constants.ts";
import { type Entry, indexedAddress, type Unit } from "./entry.ts";
import { type LineTable, readLineTable, type Sequence } from "./line-table.ts";
import { type AddressRange, codeRanges } from "./ranges.ts";
import { OBJECT_WORK, Sections } from "./sections.ts";
import { TypeReader } from "./type-reader.ts";
import type { CType, Enumerator } from "./types.ts";
import { readUnits } from "./units.ts";

const OPERATION_ADDRESS = 0x03;
const OPERATION_ADDRESS_INDEX = 0xa1;
/** LLVM's linker moves the code that it discards to here or above; GNU's moves it to 0. */
const DISCARDED = 0xfffffffe;

export interface SourcePosition {
  /** An index into `files`. */
  readonly file: number;
  /** From 1. */
  readonly line: number;
}

/** A length of 0 marks a line that begins at the same instruction as the next one. */
export interface DwarfLine extends AddressRange, SourcePosition {
  /** Whether the compiler recommends it for a breakpoint. */
  readonly isStatement: boolean;
}

export interface DwarfFunction extends AddressRange {
  readonly name: string;
  /** Of its name in the definition. */
  readonly position?: SourcePosition;
  /** Past the prologue. */
  readonly bodyAddress: number;
}

export interface DwarfLabel extends SourcePosition {
  readonly address: number;
}

export interface DwarfVariable {
  readonly name: string;
  readonly address: number;
  /** An index into `types`. */
  readonly type: number;
  readonly global: boolean;
  /** The function whose static variable it is. */
  readonly scope?: string;
}

/** Plain data. Lines and functions are in address order. */
export interface Dwarf {
  /** As the compiler knew them, with forward slashes. Nothing says that they are safe to open. */
  readonly files: readonly string[];
  readonly lines: readonly DwarfLine[];
  readonly functions: readonly DwarfFunction[];
  /** The targets of `goto`, which have no rows among the lines. */
  readonly labels: readonly DwarfLabel[];
  readonly variables: readonly DwarfVariable[];
  readonly types: readonly CType[];
  readonly enumerators: readonly Enumerator[];
}

/** Empty for a file built without -g. Throws InputError if the data is damaged. */
export function readDwarf(elf: Elf): Dwarf {
  return new DwarfReader(elf).read();
}

function byAddress(a: AddressRange, b: AddressRange): number {
  return a.address - b.address;
}

class DwarfReader {
  private readonly sections: Sections;
  private readonly types = new TypeReader();
  private readonly fileIndices = new Map<string, number>();
  private readonly tables = new Map<Unit, LineTable>();
  private readonly lines: DwarfLine[] = [];
  private readonly functions: Omit<DwarfFunction, "bodyAddress">[] = [];
  private readonly labels: DwarfLabel[] = [];
  private readonly variables: DwarfVariable[] = [];
  private readonly enumerators: Enumerator[] = [];
  /** A ROM does begin at 0, so only the symbol table can tell what is there from what was discarded. */
  private readonly namesAtZero: ReadonlySet<string>;
  private readonly loadsZero: boolean;

  constructor(elf: Elf) {
    this.sections = new Sections(elf);
    this.loadsZero = elf.segments.some(
      ({ virtualAddress, executable }) => virtualAddress === 0 && executable,
    );
    const atZero = readSymbols(elf).filter(({ address }) => address === 0);
    this.namesAtZero = new Set(atZero.map(({ name }) => name));
  }

  read(): Dwarf {
    const units = readUnits(this.sections);
    for (const unit of units) {
      const offset = unit.entries[0].number(Attribute.LineTable);
      const folder = unit.entries[0].string(Attribute.CompilationFolder) ?? "";
      if (offset !== undefined) this.tables.set(unit, readLineTable(this.sections, offset, folder));
    }
    for (const unit of units) this.readUnit(unit);
    const { labels, variables } = this;
    const lines = this.lines.sort(byAddress);
    const functions = withBodies(this.functions.sort(byAddress), lines);
    return {
      files: [...this.fileIndices.keys()],
      lines,
      functions,
      labels,
      variables,
      types: this.types.finish(),
      enumerators: this.enumerators,
    };
  }

  private readUnit(unit: Unit): void {
    const discardedLengths = new Set<number>();
    let keptFunction: string | undefined;
    for (const entry of unit.entries) {
      if (entry.tag === Tag.Variable) this.readVariable(entry, keptFunction);
      else if (entry.tag === Tag.Label && keptFunction !== undefined) this.readLabel(entry);
      else if (entry.tag === Tag.Enumerator) this.readEnumerator(entry);
      else if (entry.tag === Tag.Subprogram) keptFunction = this.readFunction(entry, discardedLengths);
    }
    const table = this.tables.get(unit);
    for (const sequence of table?.sequences ?? []) {
      const start = sequence.rows[0].address;
      const kept = start === 0 ? this.loadsZero && !discardedLengths.has(sequence.end) : start < DISCARDED;
      if (kept) this.addSequence(unit, sequence);
    }
  }

  private isKept(name: string, address: number): boolean {
    return address === 0 ? this.namesAtZero.has(name) : address < DISCARDED;
  }

  /** Returns its name, unless the linker discarded it. */
  private readFunction(entry: Entry, discardedLengths: Set<number>): string | undefined {
    const ranges = codeRanges(entry);
    const name = entry.name;
    if (name === undefined || ranges.length === 0) return name;
    if (!this.isKept(name, ranges[0].address)) {
      for (const { length } of ranges) discardedLengths.add(length);
      return undefined;
    }
    this.sections.spend(OBJECT_WORK);
    this.functions.push({ name, ...ranges[0], position: this.positionOf(entry) });
    return name;
  }

  private readLabel(entry: Entry): void {
    const address = entry.address(Attribute.LowPc);
    const position = address === undefined ? undefined : this.positionOf(entry);
    if (address !== undefined && position !== undefined) this.labels.push({ address, ...position });
  }

  private readEnumerator(entry: Entry): void {
    const { name } = entry;
    const value = entry.number(Attribute.ConstantValue);
    this.sections.spend(OBJECT_WORK);
    if (name !== undefined && value !== undefined) this.enumerators.push({ name, value });
  }

  private readVariable(entry: Entry, latestFunction: string | undefined): void {
    const address = fixedAddress(entry);
    const name = address === undefined ? undefined : entry.name;
    if (address === undefined || name === undefined || !this.isKept(name, address)) return;
    const global = (entry.holderOf(Attribute.External).number(Attribute.External) ?? 0) !== 0;
    const scope = entry.parent === entry.unit.entries[0] ? undefined : latestFunction;
    this.sections.spend(OBJECT_WORK);
    this.variables.push({ name, address, type: this.types.typeOf(entry), global, scope });
  }

  private addSequence(unit: Unit, { rows, end }: Sequence): void {
    for (const [index, { address, file: number, line, isStatement }] of rows.entries()) {
      const length = (rows.at(index + 1)?.address ?? end) - address;
      // Line 0 is code that comes from no line.
      if (line === 0 || length < 0 || address >= end) continue;
      const file = this.fileIndex(unit, number);
      if (file !== undefined) this.lines.push({ address, length, file, line, isStatement });
    }
  }

  private positionOf(entry: Entry): SourcePosition | undefined {
    const holder = entry.holderOf(Attribute.File);
    const number = holder.number(Attribute.File);
    const file = number === undefined ? undefined : this.fileIndex(holder.unit, number);
    const line = (entry.holderOf(Attribute.Line).number(Attribute.Line) ?? 0) >>> 0;
    return file === undefined || line === 0 ? undefined : { file, line };
  }

  private fileIndex(unit: Unit, number: number): number | undefined {
    const path = this.tables.get(unit)?.files[number];
    if (path === undefined) return undefined;
    if (!this.fileIndices.has(path)) this.fileIndices.set(path, this.fileIndices.size);
    return this.fileIndices.get(path);
  }
}

/** Undefined for a variable on the stack, in a register or optimised away. */
function fixedAddress(entry: Entry): number | undefined {
  const expression = entry.expression(Attribute.Location);
  if (expression === undefined) return undefined;
  const operation = expression.uint8();
  let address: number | undefined;
  if (operation === OPERATION_ADDRESS) address = expression.uint32();
  if (operation === OPERATION_ADDRESS_INDEX) address = indexedAddress(entry.unit, expression.uleb128());
  return expression.atEnd ? address : undefined;
}

/** GCC marks no end of a prologue, but gives the prologue a row of its own. */
function withBodies(
  functions: readonly Omit<DwarfFunction, "bodyAddress">[],
  lines: readonly DwarfLine[],
): DwarfFunction[] {
  const statements = lines.filter(({ isStatement }) => isStatement);
  let first = 0;
  return functions.map((each) => {
    while (first < statements.length && statements[first].address < each.address) first++;
    const second = statements.at(first + 1)?.address ?? Number.POSITIVE_INFINITY;
    return { ...each, bodyAddress: second < each.address + each.length ? second : each.address };
  });
}
