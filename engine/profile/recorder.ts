import type { Inspector } from "../../cores/kit/inspector.ts";
import type { Probe } from "../../cores/kit/probe.ts";
import { Flow, type Step } from "../../cores/kit/step.ts";
import { Column, type Trace } from "../../cores/kit/trace.ts";
import { InstructionTable } from "../coverage/instruction-table.ts";
import { describeSubject } from "../coverage/subject.ts";
import { CallStack } from "../debugger/call-stack.ts";
import type { Symbols } from "../debugger/symbols.ts";
import type { Emulator } from "../emulator.ts";
import { type CallNode, CallTree } from "./call-tree.ts";
import { FunctionFinder } from "./function-finder.ts";
import { addUpCalls, type Profile } from "./profile.ts";
import { RegionCounts } from "./region-counts.ts";
import { NO_ENTRY, RoutineList } from "./routine-list.ts";
import { StackGauge } from "./stack-gauge.ts";

/** Give it to `Emulator.watch`. It counts every cycle; nothing is sampled. */
export class ProfileRecorder implements Probe {
  private readonly inspector: Inspector;
  private readonly instructions: InstructionTable;
  private readonly regions: RegionCounts;
  private readonly routines: RoutineList;
  private readonly finder: FunctionFinder;
  private readonly stack: CallStack;
  private readonly gauge: StackGauge;
  private readonly tree = new CallTree();
  /** By the depth of the call stack: the node under which code at that depth is counted. */
  private readonly callers: CallNode[] = [this.tree.root];
  private current = this.tree.root;
  private readonly firstTick: number;
  private haltedTicks = 0;
  private deepest = { cells: 0, node: this.tree.root, calls: 0 };

  constructor(
    private readonly emulator: Emulator,
    private readonly symbols: Symbols,
  ) {
    const { machine } = emulator;
    this.inspector = machine.processor.inspect();
    const stackPointerBits = this.inspector.registers[this.inspector.stackPointer].bits;
    this.instructions = new InstructionTable(this.inspector);
    this.regions = new RegionCounts(machine);
    this.routines = new RoutineList(symbols, machine.layout.interrupts);
    this.finder = new FunctionFinder(symbols);
    this.stack = new CallStack(stackPointerBits);
    this.gauge = new StackGauge(stackPointerBits);
    this.firstTick = emulator.tick;
  }

  afterStep(step: Step): boolean {
    if (step.flow !== Flow.Interrupt) this.instructions.count(step);
    this.regions.count(step);
    this.follow(step);
    return false;
  }

  afterSteps(trace: Trace, firstRow: number = 0): void {
    const { stack, gauge, deepest } = this;
    const { rows, count } = trace;
    this.instructions.countAll(trace, firstRow);
    this.regions.countAll(trace, firstRow);
    for (let row = firstRow; row < count; row++) {
      const base = row * Column.Count;
      const next = base + Column.Count;
      const usesStack =
        rows[next + Column.StackBefore] !== rows[base + Column.StackBefore] || gauge.used > deepest.cells;
      if (usesStack || stack.heeds(rows, row) || this.leavesFunction(rows[base + Column.Address] >>> 0))
        this.follow(trace.stepAt(row));
      else this.current.self += rows[next + Column.Start] - rows[base + Column.Start];
    }
  }

  afterIdle(fromTick: number, untilTick: number): void {
    this.haltedTicks += untilTick - fromTick;
  }

  /** The machine has been put at another moment, whose calls in progress are unknown. */
  breakOff(): void {
    this.stack.depth = 0;
    this.gauge.used = 0;
    this.current = this.nodeAt(this.emulator.machine.processor.codeAddress, 0);
  }

  /** A copy of the counts so far. */
  get profile(): Profile {
    const { emulator, inspector, symbols, tree, routines, deepest } = this;
    const counted = this.instructions.list();
    const instructions = counted.map(({ address, code, length, count, cycles }) => {
      const text = inspector.disassembleCode(address, code | 0, length);
      return { address, text, place: symbols.describeCode(address), count, cycles };
    });
    const path: string[] = [];
    for (let node = deepest.node; node.parent !== undefined; node = node.parent)
      path.unshift(routines.names[node.routine].name);
    return {
      subject: describeSubject(emulator),
      seconds: emulator.toSeconds(Math.max(0, emulator.tick - this.firstTick)),
      haltedSeconds: emulator.toSeconds(this.haltedTicks),
      cycles: tree.nodes.reduce((sum, { self }) => sum + self, 0),
      ...addUpCalls(tree.nodes, routines.names),
      instructions: instructions.sort((a, b) => b.cycles - a.cycles),
      regions: this.regions.list(counted),
      deepestStack: { cells: deepest.cells, path, calls: deepest.calls },
    };
  }

  /** Charges the step to its function, and follows the calls and the stack. */
  private follow(step: Step): void {
    const { stack, gauge, deepest } = this;
    if (step.flow !== Flow.Interrupt) {
      if (this.leavesFunction(step.address)) this.jumpTo(step.address);
      this.current.self += step.cycles;
    }

    const depthBefore = stack.depth;
    if (!stack.follow(step)) {
      // The top level sets up the stack pointer, which is no use of the stack.
      if (depthBefore > 0) gauge.move(step);
    } else if (step.flow === Flow.Return || step.flow === Flow.Jump) {
      gauge.leave(stack.depth);
      this.current = this.nodeAt(step.next, stack.depth);
    } else this.enter(step, stack.depth <= depthBefore);

    if (gauge.used > deepest.cells && gauge.isWritten(step)) {
      deepest.cells = gauge.used;
      deepest.node = this.current;
    }
  }

  private leavesFunction(address: number): boolean {
    return address < this.finder.from || address >= this.finder.until;
  }

  private nodeAt(address: number, depth: number): CallNode {
    const entry = depth === 0 ? NO_ENTRY : this.stack.entryAt(depth - 1);
    return this.tree.child(this.callers[depth], this.routines.at(this.finder.routineStart(address, entry)));
  }

  /** A jump to the start of another function is a tail call. */
  private jumpTo(address: number): void {
    const before = this.current;
    this.current = this.nodeAt(address, this.stack.depth);
    if (this.current !== before && address === this.finder.from) this.current.calls++;
  }

  /** An interrupt is a root of its own, so that it is not charged to whatever it happened to hold up. */
  private enter(step: Step, dropped: boolean): void {
    const { tree, deepest } = this;
    const depth = this.stack.depth;
    let caller = dropped ? this.nodeAt(step.address, depth - 1) : this.current;
    if (step.flow === Flow.Interrupt) {
      caller = tree.child(tree.root, this.routines.interrupt(step.code));
      caller.self += step.cycles;
      caller.calls++;
    }
    this.callers[depth] = caller;
    this.current = this.nodeAt(step.next, depth);
    this.current.calls++;
    this.gauge.enter(step, depth - 1, dropped);
    deepest.calls = Math.max(deepest.calls, depth);
  }
}
