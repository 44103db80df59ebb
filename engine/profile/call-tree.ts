/** A program that switches stacks can seem to call without end. */
const MAX_NODES = 100_000;
/** Deeper calls are counted as if they were made from this depth. */
const MAX_DEPTH = 200;

/** One path of calls. */
export class CallNode {
  self = 0;
  calls = 0;
  readonly children = new Map<number, CallNode>();
  readonly depth: number;

  /** `routine` is an index into the recorder's list. */
  constructor(
    readonly routine: number,
    readonly parent?: CallNode,
  ) {
    this.depth = parent === undefined ? 0 : parent.depth + 1;
  }
}

export class CallTree {
  readonly root = new CallNode(-1);
  /** Parents before their children, without the root. */
  readonly nodes: CallNode[] = [];

  /** Allocates only for a path that is new. */
  child(caller: CallNode, routine: number): CallNode {
    const parent = caller.depth === MAX_DEPTH ? (caller.parent ?? caller) : caller;
    const known = parent.children.get(routine);
    if (known !== undefined) return known;
    if (this.nodes.length >= MAX_NODES && parent !== this.root) return this.child(this.root, routine);
    const node = new CallNode(routine, parent);
    parent.children.set(routine, node);
    this.nodes.push(node);
    return node;
  }
}
