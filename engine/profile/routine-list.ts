import { hex } from "../../cores/kit/hex.ts";
import type { InterruptDescription } from "../../cores/kit/layout.ts";
import type { Symbols } from "../debugger/symbols.ts";

export interface RoutineName {
  readonly name: string;
  /** Absent for the top level and for an interrupt. */
  readonly address?: number;
  readonly file?: string;
  readonly line?: number;
}

/** In place of an entry address: code that no call led to. */
export const NO_ENTRY = -1;

/** For a routine that has no symbol. */
export function madeUpName(address: number): string {
  return `sub_${hex(address, 4)}`;
}

/** Numbers the routines of a profile as they are met. A bare ROM's are known by where its calls lead. */
export class RoutineList {
  readonly names: RoutineName[] = [{ name: "(top level)" }];
  private readonly byAddress = new Map<number, number>();
  private readonly byVector = new Map<number, number>();

  constructor(
    private readonly symbols: Symbols,
    private readonly interrupts: readonly InterruptDescription[],
  ) {}

  /** The routine that begins at an address. */
  at(address: number): number {
    if (address === NO_ENTRY) return 0;
    // A signed key stays a small integer, which needs no allocation.
    const known = this.byAddress.get(address | 0);
    if (known !== undefined) return known;
    const { symbols } = this;
    const symbol = symbols.functionAt(address);
    const exact = symbol?.value === address ? symbol : undefined;
    const place = exact?.declared ?? symbols.lineAt(address);
    const name = exact?.name ?? symbols.describeCode(address) ?? madeUpName(address);
    this.byAddress.set(address | 0, this.names.length);
    return this.names.push({ name, address, file: place?.file, line: place?.line }) - 1;
  }

  interrupt(vector: number): number {
    const known = this.byVector.get(vector);
    if (known !== undefined) return known;
    const name = this.interrupts.find((each) => each.vector === vector)?.name ?? `0x${hex(vector, 2)}`;
    this.byVector.set(vector, this.names.length);
    return this.names.push({ name: `(interrupt ${name})` }) - 1;
  }
}
