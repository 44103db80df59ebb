/** The widest integer that a number holds exactly: the size of tick and instruction counts. */
export const COUNTER_BITS = 53;

export type Cells = Uint8Array | Uint16Array | Uint32Array;

/**
 * Saving, loading, hashing and register panes each pass their own visitor through the same declaration.
 * Every method returns the value that the field must hold afterwards.
 */
export interface StateVisitor {
  /** True when fields may come back changed, so whatever is derived from them must be rebuilt. */
  readonly loading: boolean;
  /** An integer from 0 to 2^bits - 1. */
  uint(name: string, bits: number, value: number): number;
  /** An integer from 0 to `max`: an index or an enum, where other values would be unsafe. */
  upTo(name: string, max: number, value: number): number;
  flag(name: string, value: boolean): boolean;
  /** Read or filled in place. `bits` is given when a cell holds less than its array type allows. */
  memory(name: string, cells: Cells, bits?: number): void;
  part(name: string, part: Stateful): void;
}

/**
 * Declares everything that decides a part's future, and nothing that depends on who is watching or on
 * how the run was sliced. Names are stored in save states: renaming one needs a migration.
 */
export interface Stateful {
  describeState(state: StateVisitor): void;
}
