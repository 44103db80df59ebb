import type { ReadSubstitute, Step } from "../../cores/kit/step.ts";
import { Access } from "../../cores/kit/step.ts";

/** The values that reads of an address take, one each. When they run out, reads see the hardware again. */
export interface ReadBinding {
  readonly address: number;
  readonly values: ArrayLike<number>;
  /** Starts again at the end. */
  readonly repeat?: boolean;
}

/** Gets each value written to an address, once, however often that moment is passed. */
export interface WriteBinding {
  readonly address: number;
  readonly append: (value: number, cells: number) => void;
}

interface Source extends ReadBinding {
  taken: number;
}

interface Supplied {
  readonly tick: number;
  readonly value: number;
  readonly source: Source;
}

/** Files that stand in for a device at an address of the data space. */
export class BoundFiles {
  /** Undefined until something has been bound for reading. */
  substitute: ReadSubstitute | undefined = undefined;
  private readonly sources = new Map<number, Source>();
  private readonly sinks = new Map<number, WriteBinding>();
  /** By address, what was supplied at each tick: the past must see it again even after unbinding. */
  private readonly supplied = new Map<number, Map<number, Supplied>>();

  constructor(
    private readonly step: Step,
    private readonly cellBits: number,
    /** Whether the step at this tick has run before. */
    private readonly isPast: (tick: number) => boolean,
  ) {}

  get hasSinks(): boolean {
    return this.sinks.size > 0;
  }

  get bindings(): { address: number; direction: "read" | "write" }[] {
    return [
      ...[...this.sources.keys()].map((address) => ({ address, direction: "read" as const })),
      ...[...this.sinks.keys()].map((address) => ({ address, direction: "write" as const })),
    ];
  }

  bind(binding: ReadBinding | WriteBinding): void {
    if ("append" in binding) {
      this.sinks.set(binding.address, binding);
      return;
    }
    this.sources.set(binding.address, { ...binding, taken: 0 });
    if (!this.supplied.has(binding.address)) this.supplied.set(binding.address, new Map());
    this.substitute ??= (address, size, value) => this.supply(address, size, value);
  }

  unbind(address: number): void {
    this.sources.delete(address);
    this.sinks.delete(address);
  }

  /** Reads from `tick` on did not happen, so their values are there to be taken again. */
  forgetFrom(tick: number): void {
    for (const reads of this.supplied.values()) {
      for (const read of reads.values()) {
        if (read.tick < tick) continue;
        read.source.taken--;
        reads.delete(read.tick);
      }
    }
  }

  /** Keeps the bindings where they stand, for a machine that has been put at an unrelated moment. */
  forgetPast(): void {
    for (const reads of this.supplied.values()) reads.clear();
  }

  noteWrites(step: Step): void {
    if (this.isPast(step.tick)) return;
    for (let index = 0; index < step.accessCount; index++) {
      const kind = step.accessKinds[index];
      if ((kind & (Access.Write | Access.Block)) !== Access.Write) continue;
      this.sinks.get(step.accessAddresses[index])?.append(step.accessValues[index], kind & Access.SizeMask);
    }
  }

  private supply(address: number, size: number, value: number): number {
    const reads = this.supplied.get(address);
    if (reads === undefined) return value;
    const { tick } = this.step;
    const earlier = reads.get(tick);
    if (earlier !== undefined) return earlier.value;
    const source = this.sources.get(address);
    if (source === undefined || this.isPast(tick)) return value;
    const { values, repeat } = source;
    if (source.taken >= values.length && (!repeat || values.length === 0)) return value;
    const given = (values[source.taken++ % values.length] >>> 0) % 2 ** (size * this.cellBits);
    reads.set(tick, { tick, value: given, source });
    return given;
  }
}
