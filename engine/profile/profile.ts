import type { Subject } from "../coverage/subject.ts";
import type { CallNode } from "./call-tree.ts";
import type { RegionAccesses } from "./region-counts.ts";
import type { RoutineName } from "./routine-list.ts";

/** `self` and `total` are cycles: in its own instructions, and with all that it called. */
interface Cost {
  readonly self: number;
  readonly total: number;
  readonly calls: number;
}

export interface ProfiledFunction extends RoutineName, Cost {}

/** A function as it was reached by one path of calls. */
export interface ProfiledPath extends Cost {
  /** An index into `functions`. */
  readonly function: number;
  /** An index into `paths`, lower than this path's own; -1 for a root. */
  readonly parent: number;
}

export interface ProfiledInstruction {
  readonly address: number;
  readonly text: string;
  /** Such as `main+0x1C`. */
  readonly place?: string;
  readonly count: number;
  readonly cycles: number;
}

export interface DeepestStack {
  /** In cells of the data space. */
  readonly cells: number;
  /** The calls in progress at that moment, outermost first. */
  readonly path: readonly string[];
  /** The most calls that were in progress at any moment. */
  readonly calls: number;
}

/** Where a run's time went. It is plain data, so it can be posted from a worker. */
export interface Profile {
  readonly subject: Subject;
  /** Emulated. */
  readonly seconds: number;
  /** Halted, asleep or kept off the bus. */
  readonly haltedSeconds: number;
  /** Those spent in instructions and in entering interrupts. */
  readonly cycles: number;
  readonly functions: readonly ProfiledFunction[];
  readonly paths: readonly ProfiledPath[];
  /** The costliest first. */
  readonly instructions: readonly ProfiledInstruction[];
  readonly regions: readonly RegionAccesses[];
  readonly deepestStack: DeepestStack;
}

/** `nodes` has parents before their children. */
export function addUpCalls(
  nodes: readonly CallNode[],
  names: readonly RoutineName[],
): Pick<Profile, "functions" | "paths"> {
  const indices = new Map<CallNode | undefined, number>(nodes.map((node, index) => [node, index]));
  const paths = nodes.map(({ routine, parent, self, calls }) => {
    return { function: routine, parent: indices.get(parent) ?? -1, self, total: self, calls };
  });
  for (const { parent, total } of paths.toReversed()) if (parent >= 0) paths[parent].total += total;

  const functions = names.map((name) => ({ ...name, self: 0, total: 0, calls: 0 }));
  for (const [index, path] of paths.entries()) {
    const sum = functions[path.function];
    sum.self += path.self;
    sum.calls += path.calls;
    if (!isRecursive(nodes[index])) sum.total += path.total;
  }
  return { functions, paths };
}

/** Its cycles are already in the total of the outer call. */
function isRecursive({ routine, parent }: CallNode): boolean {
  for (let node = parent; node !== undefined; node = node.parent) if (node.routine === routine) return true;
  return false;
}

/** The indices into `functions` of a path's calls, outermost first. */
export function stackOf({ paths }: Pick<Profile, "paths">, index: number): number[] {
  const stack: number[] = [];
  for (let at = index; at >= 0; at = paths[at].parent) stack.push(paths[at].function);
  return stack.reverse();
}

/** Those that ran, by the cycles of their own instructions. */
export function costliestFunctions({ functions }: Profile): ProfiledFunction[] {
  return functions.filter(({ total }) => total > 0).sort((a, b) => b.self - a.self || b.total - a.total);
}
