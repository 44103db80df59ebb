import type { Stateful, StateVisitor } from "../../kit/state.ts";
import type { Memory } from "./memory.ts";
import { PC, PC_MASK, PREFETCHED } from "./registers.ts";

const DEPTH = 2;

/**
 * The pipeline has fetched two instructions beyond the one that runs. That shows when an instruction changes
 * the mapping or the privilege, so only then are they fetched early and held here.
 */
export class PrefetchQueue implements Stateful {
  private readonly words = new Int32Array(DEPTH);
  private readonly faulted = new Uint8Array(DEPTH);

  constructor(
    private readonly r: Int32Array,
    private readonly memory: Memory,
  ) {}

  get next(): number {
    return this.words[0];
  }

  /** Fetches whichever of the two ARM instructions after the running one are not held yet. */
  fill(): void {
    const { r, memory } = this;
    for (let index = r[PREFETCHED]; index < DEPTH; index++) {
      this.words[index] = memory.readWord((r[PC] + 4 * (index + 1)) & r[PC_MASK]);
      this.faulted[index] = memory.aborted ? 1 : 0;
      memory.aborted = false;
    }
    r[PREFETCHED] = DEPTH;
  }

  /** Stands in for a read of memory, its abort included. */
  take(): number {
    const word = this.words[0];
    this.memory.aborted = this.faulted[0] === 1;
    this.words[0] = this.words[1];
    this.faulted[0] = this.faulted[1];
    this.r[PREFETCHED]--;
    return word;
  }

  describeState(state: StateVisitor): void {
    const held = this.r[PREFETCHED];
    this.words.fill(0, held);
    this.faulted.fill(0, held);
    this.r[PREFETCHED] = state.upTo("held", DEPTH, held);
    for (let index = 0; index < DEPTH; index++) {
      this.words[index] = state.uint(`word${index}`, 32, this.words[index] >>> 0);
      this.faulted[index] = state.uint(`faulted${index}`, 1, this.faulted[index]);
    }
  }
}
