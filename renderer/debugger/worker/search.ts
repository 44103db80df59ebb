import { InputError } from "../../../cores/kit/input-error.ts";
import type { Debugger } from "../../../engine/debugger/debugger.ts";
import { type Candidate, type Comparison, RamSearch } from "../../../engine/debugger/ram-search.ts";

const SHOWN_CANDIDATES = 100;

export class Search {
  private search: RamSearch | undefined;

  constructor(private readonly debug: Debugger) {}

  begin(width: number): void {
    this.search = new RamSearch(this.debug.target, width);
  }

  /** With no expression, each place is compared with its earlier value. */
  narrow(comparison: Comparison, expression: string): void {
    this.search?.narrow(comparison, expression.trim() === "" ? undefined : this.debug.evaluate(expression));
  }

  results(): { count: number; candidates: (Candidate & { symbol?: string })[] } | undefined {
    if (this.search === undefined) return undefined;
    const { symbols } = this.debug.target;
    const candidates = this.search.candidates(SHOWN_CANDIDATES);
    return {
      count: this.search.count,
      candidates: candidates.map((each) => ({ ...each, symbol: symbols.describeData(each.address) })),
    };
  }

  /** Keeps the present value, by a watchpoint that puts it back. */
  freeze({ space, address }: Candidate): void {
    const { target, breakpoints } = this.debug;
    if (target.locate(target.data.name, address)?.address !== address) {
      throw new InputError(
        "The program reaches this RAM at another address, through the MMU.",
        "Freeze that address with pocketcore debug.",
      );
    }
    const length = this.search?.width ?? 1;
    const cells = [...target.readMemory(space, address, length)];
    const actions = [{ kind: "set", space, start: address, cells }] as const;
    breakpoints.add({ kind: "write", at: address, length, goOn: true, actions });
  }
}
