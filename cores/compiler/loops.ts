/** WebAssembly has no goto, so the jumps back within a region are arranged as nested loops. */

/** Blocks by their place in the region, both ends included. */
export interface Span {
  readonly first: number;
  readonly last: number;
}

export interface Loop extends Span {
  /** In order. They do not overlap. */
  readonly inner: readonly Loop[];
}

/** A block is entered through each loop around it, and each costs an indirect jump. */
const DEEPEST_NESTING = 2;

function contains(outer: Span, inner: Span): boolean {
  return outer.first <= inner.first && inner.last <= outer.last;
}

function depthOf(loop: Loop): number {
  return 1 + Math.max(0, ...loop.inner.map(depthOf));
}

/**
 * The whole region as the outermost loop. `backJumps` each span a jump's target and its source. The short
 * ones get loops of their own; the rest use a loop that happens to enclose them.
 */
export function nestLoops(blocks: number, backJumps: readonly Span[]): Loop {
  let loops: Loop[] = [];
  for (const jump of backJumps.toSorted((one, other) => one.last - one.first - (other.last - other.first))) {
    if (loops.some((loop) => contains(loop, jump))) continue;
    const touched = loops.filter(({ first, last }) => first <= jump.last && jump.first <= last);
    const first = Math.min(jump.first, ...touched.map((loop) => loop.first));
    const last = Math.max(jump.last, ...touched.map((loop) => loop.last));
    // Two jumps back to one block share a loop.
    const inner = touched.flatMap((loop) => (loop.first === jump.first ? loop.inner : [loop]));
    const loop = { first, last, inner };
    if (depthOf(loop) > DEEPEST_NESTING) continue;
    loops = [...loops.filter((other) => !touched.includes(other)), loop];
    loops.sort((one, other) => one.first - other.first);
  }
  return { first: 0, last: blocks - 1, inner: loops };
}
