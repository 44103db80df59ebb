/** The disassembly of a program, with the counts of a run beside it. */
import type { Inspector, Preview } from "../../cores/kit/inspector.ts";
import type { Machine } from "../../cores/kit/machine.ts";
import { Flow } from "../../cores/kit/step.ts";
import type { Symbols } from "../debugger/symbols.ts";
import { Target } from "../debugger/target.ts";
import type { Coverage } from "./coverage.ts";
import type { CountedInstruction } from "./instruction-table.ts";
import { ReadCells } from "./read-cells.ts";

/** Debug data is untrusted, and may call the whole address space code. */
const MAX_UNRUN_STEPS = 1_000_000;
/** In a bare ROM, a gap of up to this many cells between instructions that ran is taken for code. */
const LONGEST_CODE_GAP = 512;
/** This many equal instructions in a row are filler. */
const FILLER_REPEATS = 4;
/** Every instruction may refer to the same name, which is untrusted. */
const LONGEST_TARGET = 100;
const THUMB_BYTES = 2;

export interface BranchCounts {
  readonly taken: number;
  readonly notTaken: number;
}

export interface ListedInstruction {
  readonly address: number;
  readonly length: number;
  readonly text: string;
  readonly count: number;
  readonly cycles: number;
  /** Of a conditional jump, call or return. */
  readonly branch?: BranchCounts;
  readonly label?: string;
  /** The symbol that its operand refers to. */
  readonly target?: string;
}

/** In address order: what ran, and what did not but is known or likely to be code. */
export function listInstructions(
  machine: Machine,
  coverage: Coverage,
  symbols: Symbols,
): ListedInstruction[] {
  return new Lister(machine, coverage, symbols).list();
}

function continues({ flow, conditional }: Preview): boolean {
  return conditional || flow === Flow.Plain || flow === Flow.Call;
}

class Lister {
  private readonly inspector: Inspector;
  private readonly target: Target;
  private readonly ran: ReadonlySet<number>;
  private readonly data: ReadCells;
  private readonly rows: ListedInstruction[] = [];
  private steps = 0;

  constructor(
    machine: Machine,
    private readonly coverage: Coverage,
    private readonly symbols: Symbols,
  ) {
    this.inspector = machine.processor.inspect();
    this.target = new Target(machine, symbols);
    this.ran = new Set(coverage.instructions.map(({ address }) => address));
    const sharesSpace = this.inspector.dataSpace === machine.description.codeSpace;
    this.data = new ReadCells(sharesSpace ? coverage.accesses : []);
  }

  list(): ListedInstruction[] {
    const { instructions } = this.coverage;
    const known = knownCode(this.symbols);
    for (let index = 0; index < instructions.length; index++) {
      const counted = instructions[index];
      const preview = this.inspector.preview(counted.address, counted.length === THUMB_BYTES);
      const unchanged = preview.code >>> 0 === counted.code;
      const row = this.addCounted(counted, unchanged ? preview : undefined);
      // The halves of a Thumb call run one by one, and are shown as one.
      if (
        row.length > counted.length &&
        instructions.at(index + 1)?.address === counted.address + counted.length
      )
        this.rows[this.rows.length - 1] = { ...row, cycles: row.cycles + instructions[++index].cycles };
      if (known.length === 0 && unchanged)
        this.guessGap(counted, preview, instructions.at(index + 1)?.address);
    }
    for (const [start, end] of known) this.addKnown(start, end);
    return this.rows.sort((a, b) => a.address - b.address);
  }

  /** `preview` is absent where the address now holds something else. */
  private addCounted(counted: CountedInstruction, preview?: Preview): ListedInstruction {
    const { address, code, length, count, cycles, taken, notTaken = 0 } = counted;
    const described =
      preview === undefined
        ? { address, length, text: this.inspector.disassembleCode(address, code | 0, length) }
        : this.describe(address, preview);
    const row = {
      ...described,
      count,
      cycles,
      branch: taken === undefined ? undefined : { taken, notTaken },
    };
    this.rows.push(row);
    return row;
  }

  private describe(address: number, { text, length, flow, conditional }: Preview): ListedInstruction {
    return {
      address,
      length,
      text,
      count: 0,
      cycles: 0,
      branch: conditional && flow !== Flow.Plain ? { taken: 0, notTaken: 0 } : undefined,
      label: this.symbols.labelAt(address),
      target: this.target.symbolInOperand(address, text)?.slice(0, LONGEST_TARGET),
    };
  }

  private addKnown(start: number, end: number): void {
    for (let address = start; address < end && this.steps++ < MAX_UNRUN_STEPS; ) {
      const content = this.symbols.contentAt(address);
      const preview = content === "data" ? undefined : this.inspector.preview(address, content === "thumb");
      if (preview !== undefined && !this.ran.has(address)) this.rows.push(this.describe(address, preview));
      address += preview?.length ?? 1;
    }
  }

  /** A short gap is listed whole. A long one is followed only as far as the code falls through. */
  private guessGap(before: CountedInstruction, last: Preview, end = Number.POSITIVE_INFINITY): void {
    let address = before.address + last.length;
    const isShort = end - address <= LONGEST_CODE_GAP;
    const limit = Math.min(end, address + LONGEST_CODE_GAP);
    let previous = last;
    let repeats = 1;
    while (address < limit && (isShort || continues(previous)) && this.steps++ < MAX_UNRUN_STEPS) {
      const preview = this.inspector.preview(address, before.length === THUMB_BYTES);
      const isData = preview.flow === Flow.Undefined || this.data.anyRead(address, preview.length);
      if (isData || address + preview.length > limit) return;
      repeats = preview.code === previous.code && previous !== last ? repeats + 1 : 1;
      if (repeats === FILLER_REPEATS) {
        this.rows.length -= FILLER_REPEATS - 1;
        return;
      }
      this.rows.push(this.describe(address, preview));
      address += preview.length;
      previous = preview;
    }
  }
}

/** The stretches that the debug data calls code, in order and without overlaps. */
function knownCode(symbols: Symbols): [start: number, end: number][] {
  const stretches = [
    ...symbols.lines.filter(({ kind }) => kind === "code"),
    ...symbols.functions.map(({ value, size }) => ({ address: value, length: size ?? 0 })),
  ].filter(({ length }) => length > 0);
  const joined: [number, number][] = [];
  for (const { address, length } of stretches.sort((a, b) => a.address - b.address)) {
    const last = joined.at(-1);
    if (last !== undefined && address <= last[1]) last[1] = Math.max(last[1], address + length);
    else joined.push([address, address + length]);
  }
  return joined;
}
