import type { Loop } from "./loops.ts";
import type { FunctionBuilder, Label, Place } from "./wasm/function-builder.ts";
import { equal, subtract } from "./wasm/values.ts";

/** A loop whose code is being written. Its parts are its inner loops, and the blocks outside those. */
interface OpenLoop {
  readonly loop: Loop;
  readonly start: Label;
  /** For each of its blocks, the label that leads to the part that holds it. */
  readonly parts: readonly Label[];
}

/**
 * Lays out a region's blocks in order. A jump forwards is a plain branch. Each loop begins by choosing among
 * its parts by the `wanted` block, which lets any block be entered from anywhere.
 */
export class ControlFlow {
  private readonly open: OpenLoop[] = [];
  private present = 0;

  constructor(
    private readonly code: FunctionBuilder,
    private readonly wanted: Place,
  ) {}

  /** Yields the place of each block when its code is to be written. That code must end in a branch. */
  *layOut(loop: Loop): Generator<number> {
    const { code } = this;
    const parts: (Loop | number)[] = [];
    for (let block = loop.first; block <= loop.last; block++) {
      const inner = loop.inner.find(({ first }) => first === block);
      parts.push(inner ?? block);
      if (inner !== undefined) block = inner.last;
    }

    const start = code.openLoop();
    const labels = parts.map(() => code.openBlock()).reverse();
    const labelOfBlock = parts.flatMap((part, index) =>
      new Array<Label>(typeof part === "number" ? 1 : part.last - part.first + 1).fill(labels[index]),
    );
    if (this.open.length > 0) code.branchIf(equal(this.wanted, loop.first), labels[0]);
    code.branchByIndex(subtract(this.wanted, loop.first), labelOfBlock);

    this.open.push({ loop, start, parts: labelOfBlock });
    for (const part of parts) {
      code.close();
      if (typeof part === "number") {
        this.present = part;
        yield part;
      } else yield* this.layOut(part);
    }
    this.open.pop();
    code.close();
  }

  jumpTo(block: number): void {
    const around = this.open.findLast(({ loop }) => loop.first <= block && block <= loop.last);
    const { loop, start, parts } = around ?? this.open[0];
    const forwards = block > this.present;
    const intoLoop = loop.inner.some(({ first, last }) => first <= block && block <= last);
    if (!forwards || intoLoop) this.code.set(this.wanted, block);
    this.code.branch(forwards ? parts[block - loop.first] : start);
  }
}
