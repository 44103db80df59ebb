import type { GraphicsSheet } from "../../../cores/kit/graphics.ts";
import { hex } from "../../../cores/kit/hex.ts";
import { InputError } from "../../../cores/kit/input-error.ts";
import type { Region } from "../../../cores/kit/layout.ts";
import type { Debugger, StackFrame } from "../../../engine/debugger/debugger.ts";
import { cellsToBytes } from "../../../engine/debugger/memory-files.ts";
import type { Place, RegisterValue } from "../../../engine/debugger/target.ts";
import { describeSize, MAX_ROM_BYTES } from "../../../engine/limits.ts";
import { describeValue } from "../../../engine/reports/text.ts";
import { readValue, type TypedValue } from "../../../toolchain/dwarf/values.ts";

const MAX_VARIABLES = 300;
const MAX_SCALAR_BITS = 32;

/** A region, or a whole address space. */
export interface MemoryArea {
  readonly name: string;
  readonly space: string;
  readonly start: number;
  readonly length: number;
  readonly cellBits: number;
}

/** What stays the same while a game lasts. */
export interface Outline {
  /** RAM comes first, and the largest of it. */
  readonly areas: readonly MemoryArea[];
  readonly interrupts: readonly string[];
  readonly codeDigits: number;
  readonly hasGraphics: boolean;
}

export interface Moment {
  readonly place: Place;
  readonly tick: number;
  readonly seconds: number;
}

export type Watch = Pick<TypedValue, "name" | "text" | "children"> & { readonly type?: string };

/** Nothing here changes the machine. */
export class Looks {
  constructor(private readonly debug: Debugger) {}

  outline(): Outline {
    const { target } = this.debug;
    const { layout, spaces, graphics } = target.machine;
    const ramIn = ({ kind, length }: Region): number => (kind === "ram" ? length : 0);
    const regions = layout.regions.toSorted((first, second) => ramIn(second) - ramIn(first));
    const wholes = spaces.map(({ name, size }) => ({
      name: `All of ${name}`,
      space: name,
      start: 0,
      length: size,
    }));
    return {
      areas: [...regions, ...wholes].map((area) => ({
        ...area,
        cellBits: target.space(area.space).cellBits,
      })),
      interrupts: layout.interrupts.map(({ name }) => name),
      codeDigits: target.formatAddress(0).length,
      hasGraphics: graphics !== undefined,
    };
  }

  moment(): Moment {
    const { target, emulator } = this.debug;
    return { place: target.here, tick: target.now, seconds: emulator.toSeconds(target.now) };
  }

  registers(): RegisterValue[] {
    return this.debug.target.registers;
  }

  callStack(): StackFrame[] {
    return this.debug.callStack;
  }

  fields(): [string, number][] {
    // The events have their own panel, and most of the CPU has too.
    const fields = [...this.debug.target.fields].filter(([name]) => !name.startsWith("scheduler."));
    return fields.sort(
      ([first], [second]) => Number(first.startsWith("cpu.")) - Number(second.startsWith("cpu.")),
    );
  }

  events(): { name: string; ticks: number; seconds: number }[] {
    const { target, emulator } = this.debug;
    return target.events.map(({ name, tick }) => {
      return { name, ticks: tick - target.now, seconds: emulator.toSeconds(tick - target.now) };
    });
  }

  memory(space: string, start: number, length: number): { start: number; tick: number; cells: number[] } {
    const { target } = this.debug;
    return { start, tick: target.now, cells: [...target.readMemory(space, start, length)] };
  }

  graphics(): GraphicsSheet[] {
    return this.debug.target.machine.graphics?.() ?? [];
  }

  dump(area: MemoryArea): Uint8Array {
    if (area.length > MAX_ROM_BYTES)
      throw new InputError(
        `${area.name} is more than ${describeSize(MAX_ROM_BYTES)}.`,
        "Choose a smaller area.",
      );
    return cellsToBytes(this.debug.target.readRegion(area));
  }

  /** The address that an expression gives, and the space in which the program means it. */
  locate(expression: string): { space: string; address: number } {
    const { symbols, code, data } = this.debug.target;
    const kind = symbols.find(expression)?.kind;
    const space = kind === "label" || kind === "function" ? code : data;
    return { space: space.name, address: this.debug.evaluate(expression) };
  }

  watches(expressions: readonly string[]): Watch[] {
    return expressions.map((expression) => this.watch(expression));
  }

  /** The program's variables whose names hold `text`. */
  variables(text: string): Watch[] {
    const { symbols } = this.debug.target;
    const names = symbols.names.filter(
      (name) => symbols.find(name)?.kind === "variable" && name.includes(text),
    );
    // Such names belong to the C library.
    const isReserved = (name: string): number => Number(name.startsWith("_"));
    names.sort().sort((first, second) => isReserved(first) - isReserved(second));
    return this.watches(names.slice(0, MAX_VARIABLES));
  }

  private watch(name: string): Watch {
    try {
      return this.read(name);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { name, text: error.message };
    }
  }

  /** A variable's bare name means its value here, not its address. */
  private read(name: string): Watch {
    const { target } = this.debug;
    const { symbols, data } = target;
    const describe = (value: number): Watch => ({ name, text: describeValue(value) });
    const symbol = symbols.find(name);
    if (symbol?.kind !== "variable") return describe(this.debug.evaluate(name));
    const { value: address, type, size = 1 } = symbol;
    const { types } = symbols.info;
    if (type !== undefined && types !== undefined)
      return readValue(types, { type, address }, (at) => data.peek(at), name);
    const cells = [...target.readMemory(data.name, address, Math.min(size, MAX_SCALAR_BITS))];
    if (size * data.cellBits > MAX_SCALAR_BITS)
      return { name, text: cells.map((cell) => hex(cell, data.cellBits / 4)).join(" ") };
    return describe(cells.reduceRight((value, cell) => value * 2 ** data.cellBits + cell, 0));
  }
}
