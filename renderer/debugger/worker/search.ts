import { InputError } from "../../../cores/kit/input-error.ts";
import { offsetIn, regionAt } from "../../../cores/kit/layout.ts";
import { type AddressRange, overlaps } from "../../../cores/kit/ranges.ts";
import type { Debugger } from "../../../engine/debugger/debugger.ts";
import { type Candidate, type Comparison, RamSearch } from "../../../engine/debugger/ram-search.ts";
import type { Measures } from "./measures.ts";

const SHOWN_CANDIDATES = 100;

/** A range of RAM that the program has written to, and the address by which it did. */
interface Written extends AddressRange {
  readonly address: number;
}

export class Search {
  private search: RamSearch | undefined;
  /** As of the latest narrowing. */
  private written: Written[] = [];

  constructor(
    private readonly debug: Debugger,
    private readonly measures: Measures,
  ) {}

  begin(width: number): void {
    this.search = new RamSearch(this.debug.target, width);
  }

  /** With no expression, each place is compared with its earlier value. */
  narrow(comparison: Comparison, expression: string): void {
    this.search?.narrow(comparison, expression.trim() === "" ? undefined : this.debug.evaluate(expression));
    this.written = this.findWritten();
  }

  results(): { count: number; candidates: (Candidate & { symbol?: string })[] } | undefined {
    if (this.search === undefined) return undefined;
    const { symbols } = this.debug.target;
    const candidates = this.search.candidates(SHOWN_CANDIDATES).map((each) => {
      const address = this.programAddress(each);
      return { ...each, symbol: address === undefined ? undefined : symbols.describeData(address) };
    });
    return { count: this.search.count, candidates };
  }

  /** Keeps the present value, by a watchpoint that puts it back. */
  freeze(candidate: Candidate): void {
    const { target, breakpoints } = this.debug;
    const { space, address } = candidate;
    const at = this.programAddress(candidate);
    if (at === undefined) {
      throw new InputError(
        "The program has not been seen to write there, so its address behind the MMU is unknown.",
        "Play until the value changes, and narrow the search again.",
      );
    }
    const length = this.search?.width ?? 1;
    const cells = [...target.readMemory(space, address, length)];
    const actions = [{ kind: "set", space, start: address, cells }] as const;
    breakpoints.add({ kind: "write", at, length, goOn: true, actions });
  }

  private findWritten(): Written[] {
    const { regions } = this.debug.target.machine.layout;
    return this.measures.written().flatMap(({ address, physical, length }) => {
      const region = regionAt(regions, regions[0].space, physical);
      // RAM may repeat.
      return region === undefined
        ? []
        : [{ address, start: region.start + offsetIn(region, physical), length }];
    });
  }

  /** The search goes by physical address, and behind an MMU the program does not. */
  private programAddress({ space, address }: Candidate): number | undefined {
    const { target } = this.debug;
    if (space === target.data.name) return address;
    const written = this.written.find((range) => overlaps(range, address, 1));
    if (written !== undefined) return written.address + address - written.start;
    return target.locate(target.data.name, address)?.address === address ? address : undefined;
  }
}
