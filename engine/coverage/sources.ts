/** Turns counts by address into counts by source line. */
import type { SourceLine } from "../debugger/program-info.ts";
import type { Symbols } from "../debugger/symbols.ts";
import { findCodelessLines } from "./codeless-lines.ts";
import type { Coverage } from "./coverage.ts";
import type { BranchCounts, ListedInstruction } from "./listing.ts";
import { ReadCells } from "./read-cells.ts";
import { firstAtOrAfter } from "./search.ts";
import type { TableMemory } from "./switches/jump-tables.ts";
import { SwitchCounter } from "./switches/recount.ts";

export interface FoundSource {
  /** Where it is on the host. */
  readonly path: string;
  /** Absent where it may be named but not read. */
  readonly text?: readonly string[];
}

/** The port to source files. The name comes from untrusted debug data, so the host decides what it gives. */
export type FindSource = (name: string) => FoundSource | undefined;

export interface LineCoverage {
  readonly line: number;
  readonly count: number;
  readonly branches: readonly BranchCounts[];
}

export interface FunctionCoverage {
  readonly name: string;
  readonly line: number;
  /** How often its first instruction ran. */
  readonly count: number;
}

export interface SourceCoverage extends FoundSource {
  /** False for a file that is not there, such as a library's. Its path is then as the tool recorded it. */
  readonly found: boolean;
  /** The lines that have code, in order. */
  readonly lines: readonly LineCoverage[];
  readonly functions: readonly FunctionCoverage[];
  /** The lines of data that were read. */
  readonly readLines: readonly number[];
}

interface LineTally {
  /** The highest count at the start of one of its statements, or else of any of its pieces. */
  statements?: number;
  pieces: number;
  readonly branches: BranchCounts[];
  readonly function?: number;
}

interface FileTally {
  readonly lines: Map<number, LineTally>;
  readonly functions: Map<string, FunctionCoverage>;
  readonly readLines: Set<number>;
}

/** In order of path. */
export function coverSources(
  coverage: Coverage,
  listing: readonly ListedInstruction[],
  symbols: Symbols,
  findSource: FindSource,
  wordAt: TableMemory["wordAt"],
): SourceCoverage[] {
  const counts = new Map(coverage.instructions.map(({ address, count }) => [address, count]));
  const data = new ReadCells(coverage.accesses);
  const files = new Map<string, FileTally>();
  const fileOf = (name: string): FileTally => {
    const file = files.get(name) ?? { lines: new Map(), functions: new Map(), readLines: new Set() };
    files.set(name, file);
    return file;
  };

  for (const piece of symbols.lines) {
    const { address, length, file, line } = piece;
    if (piece.kind === "data") {
      if (data.anyRead(address, length)) fileOf(file).readLines.add(line);
    } else if (isInstruction(listing, address)) {
      countPiece(fileOf(file), piece, counts.get(address) ?? 0, symbols);
    }
  }
  for (const { address, branch } of listing) {
    const piece = branch === undefined ? undefined : symbols.lineAt(address);
    if (branch !== undefined && piece !== undefined)
      fileOf(piece.file).lines.get(piece.line)?.branches.push(branch);
  }
  for (const { name, value, declared } of symbols.functions) {
    const place = declared ?? symbols.lineAt(value);
    if (place === undefined || !isInstruction(listing, value)) continue;
    fileOf(place.file).functions.set(name, { name, line: place.line, count: counts.get(value) ?? 0 });
  }

  const switches = new SwitchCounter(listing, symbols, { reads: data, wordAt });
  return [...files]
    .filter(([, { lines }]) => lines.size > 0)
    .map(([name, file]) => finishFile(name, file, findSource(name), switches))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
}

/** A compiler's line table covers its literal pools and jump tables too. */
function isInstruction(listing: readonly ListedInstruction[], address: number): boolean {
  return listing.at(firstAtOrAfter(listing, address))?.address === address;
}

function countPiece({ lines }: FileTally, piece: SourceLine, count: number, symbols: Symbols): void {
  const tally = lines.get(piece.line) ?? {
    pieces: 0,
    branches: [],
    function: symbols.functionAt(piece.address)?.value,
  };
  lines.set(piece.line, tally);
  tally.pieces = Math.max(tally.pieces, count);
  if (piece.isStatement !== false) tally.statements = Math.max(tally.statements ?? 0, count);
}

function finishFile(
  name: string,
  file: FileTally,
  source: FoundSource | undefined,
  switches: SwitchCounter,
): SourceCoverage {
  const lines = new Map<number, LineCoverage>();
  for (const [line, { statements, pieces, branches }] of file.lines)
    lines.set(line, { line, count: statements ?? pieces, branches });
  const functionOfLine = new Map([...file.lines].map(([line, tally]) => [line, tally.function]));
  for (const [line, counted] of findCodelessLines(name, source?.text ?? [], functionOfLine))
    lines.set(line, { line, count: lines.get(counted)?.count ?? 0, branches: [] });
  for (const [line, count] of switches.recount(
    name,
    source?.text ?? [],
    (each) => lines.get(each)?.count ?? 0,
  ))
    lines.set(line, { line, count, branches: lines.get(line)?.branches ?? [] });
  return {
    path: name,
    ...source,
    found: source !== undefined,
    lines: [...lines.values()].sort((a, b) => a.line - b.line),
    functions: [...file.functions.values()].sort((a, b) => a.line - b.line),
    readLines: [...file.readLines],
  };
}
