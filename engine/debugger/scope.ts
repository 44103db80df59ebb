import { InputError } from "../../cores/kit/input-error.ts";
import type { AddressSpace } from "../../cores/kit/machine.ts";
import { compileExpression, type Evaluator, type Scope } from "../expression/compile.ts";
import type { Expression } from "../expression/parse.ts";
import type { Target } from "./target.ts";

/** `u16[address]` and the like. */
const TYPED_READ = /^([us])(8|16|32)$/;
const WIDEST_READ_BITS = 32;

function readCells(space: AddressSpace, address: number, count: number): number {
  if (!Number.isInteger(address) || address < 0 || address + count > space.size) return Number.NaN;
  let value = 0;
  for (let index = count - 1; index >= 0; index--)
    value = value * 2 ** space.cellBits + space.peek(address + index);
  return value;
}

/**
 * What names mean on a machine. Registers come first, then the names below, symbols, and the fields of the
 * state. `$name` is always a register or one of these, and `@name` always a symbol.
 */
export class MachineScope implements Scope {
  readonly hint = "Use a register, a symbol, a field such as cpu.instructions, or [address] for memory.";
  /** Of the access that a watchpoint is looking at. */
  accessAddress = 0;
  accessValue = 0;
  private readonly builtIn: ReadonlyMap<string, Evaluator>;

  constructor(private readonly target: Target) {
    const { machine } = target;
    this.builtIn = new Map([
      ["address", () => this.accessAddress],
      ["value", () => this.accessValue],
      ["from", () => target.inspector.step.address],
      ["here", () => machine.processor.codeAddress],
      ["cycles", () => machine.cycles],
      ["instructions", () => machine.processor.instructions],
      ["time", () => target.now / machine.description.ticksPerSecond],
    ]);
  }

  compile(text: string): Evaluator {
    if (text.trim() === "") throw new InputError("A symbol, an address or an expression is needed first.");
    return compileExpression(text, this);
  }

  value(name: string): Evaluator | undefined {
    // db62 writes a local symbol as @name@file.
    if (name.startsWith("@")) return this.symbol(name.slice(1)) ?? this.symbol(name.split("@")[1]);
    if (name.startsWith("$")) return this.ofTheCpu(name.slice(1));
    return this.ofTheCpu(name) ?? this.symbol(name) ?? this.field(name) ?? this.signal(name);
  }

  element(name: string, address: Evaluator, source: Expression): Evaluator | undefined {
    const { data, machine } = this.target;
    if (name === "") {
      const cells = this.sizeOfVariable(source);
      return () => readCells(data, address(), cells);
    }
    const space = machine.spaces.find((each) => each.name === name);
    if (space !== undefined) return () => readCells(space, address(), 1);
    const [, sign, width] = TYPED_READ.exec(name) ?? [];
    if (width === undefined) return undefined;
    const read = (): number => readCells(data, address(), Number(width) / data.cellBits);
    const spareBits = WIDEST_READ_BITS - Number(width);
    return sign === "u" ? read : () => (read() << spareBits) >> spareBits;
  }

  /** Bare brackets read a small variable whole, and otherwise one cell. */
  private sizeOfVariable(source: Expression): number {
    if (source.kind !== "name" || this.ofTheCpu(source.name) !== undefined) return 1;
    const symbol = this.target.symbols.find(source.name.replace(/^@/, ""));
    const size = (symbol?.kind === "variable" && symbol.size) || 1;
    return size * this.target.data.cellBits <= WIDEST_READ_BITS ? size : 1;
  }

  private ofTheCpu(name: string): Evaluator | undefined {
    const register = this.target.findRegister(name);
    return register === undefined ? this.builtIn.get(name) : () => this.target.readRegister(register);
  }

  private symbol(name: string): Evaluator | undefined {
    const symbol = this.target.symbols.find(name);
    return symbol && (() => symbol.value);
  }

  private field(name: string): Evaluator | undefined {
    return this.target.fields.has(name) ? () => this.target.fields.get(name) ?? 0 : undefined;
  }

  private signal(name: string): Evaluator | undefined {
    const signal = this.target.machine.signals.find((each) => each.name.replaceAll("-", "_") === name);
    return signal && (() => signal.read());
  }
}
