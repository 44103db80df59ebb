import { InputError } from "../../cores/kit/input-error.ts";
import type { AddressRange } from "../../cores/kit/ranges.ts";
import type { Step } from "../../cores/kit/step.ts";
import type { RowAccess } from "./history/rows.ts";
import type { MachineScope } from "./scope.ts";
import type { Target } from "./target.ts";
import { Trigger, type TriggerSpec } from "./triggers.ts";

/** What a breakpoint does when it hits. */
export type Action =
  | { readonly kind: "dump"; readonly space: string; readonly range: AddressRange; readonly file: string }
  | { readonly kind: "load"; readonly space: string; readonly start: number; readonly file: string }
  /** On a write watchpoint that goes on, this freezes a value. */
  | {
      readonly kind: "set";
      readonly space: string;
      readonly start: number;
      readonly cells: readonly number[];
    }
  | { readonly kind: "start-history" | "stop-history" };

export interface BreakpointOptions {
  /** Triggers that must match first, in this order. Each hit starts the sequence again. */
  readonly after?: readonly TriggerSpec[];
  /** The first hit that counts; earlier ones pass. */
  readonly fromHit?: number;
  /** It is removed once it has counted. */
  readonly once?: boolean;
  readonly disabled?: boolean;
  readonly actions?: readonly Action[];
  /** It does its actions and lets the run go on. */
  readonly goOn?: boolean;
}

/** Plain data, fit to be stored. */
export type BreakpointSpec = TriggerSpec & BreakpointOptions;

export interface BreakpointInfo {
  readonly id: number;
  readonly spec: BreakpointSpec;
  readonly hits: number;
  /** How many of `after` have matched. */
  readonly stage: number;
  /** Where `at` is now. */
  readonly ranges: readonly AddressRange[];
}

export interface Hit {
  readonly id: number;
  readonly spec: BreakpointSpec;
  /** Of the step that matched. */
  readonly tick: number;
  readonly address: number;
  readonly access?: RowAccess;
}

/** Going back in time takes matches back, but only this many. */
const REMEMBERED_MATCHES = 0x20000;
/** Code addresses are sifted by their low bits before any breakpoint is asked. */
const SIEVE_SIZE = 0x10000;

class Breakpoint {
  readonly triggers: readonly Trigger[];
  /** The ticks of the latest matches of any of its triggers, and how many came before those. */
  private ticks: number[] = [];
  private older = 0;

  constructor(
    readonly id: number,
    readonly spec: BreakpointSpec,
    target: Target,
    scope: MachineScope,
  ) {
    this.triggers = [...(spec.after ?? []), spec].map((each) => new Trigger(each, target, scope));
  }

  get info(): BreakpointInfo {
    const { id, spec, triggers } = this;
    const hits = Math.floor(this.matches / triggers.length);
    return { id, spec, hits, stage: this.matches % triggers.length, ranges: this.last.ranges };
  }

  get last(): Trigger {
    return this.triggers[this.triggers.length - 1];
  }

  get awaited(): Trigger {
    return this.triggers[this.matches % this.triggers.length];
  }

  /** Returns true if this match is a hit that counts. A step matches once at most. */
  match(tick: number): boolean {
    if (this.ticks.at(-1) === tick) return false;
    if (this.ticks.length === REMEMBERED_MATCHES)
      this.older += this.ticks.splice(0, REMEMBERED_MATCHES / 2).length;
    this.ticks.push(tick);
    if (this.triggers.length > 1) this.awaited.rearm();
    return this.counts(this.matches);
  }

  /** For a match of its last trigger in the past. A sequence or a count holds only where it did at the time. */
  countedAt(tick: number): boolean {
    if (this.triggers.length === 1 && this.spec.fromHit === undefined) return true;
    const index = this.ticks.lastIndexOf(tick);
    return index >= 0 && this.counts(this.older + index + 1);
  }

  forgetFrom(tick: number): void {
    this.ticks.length = this.ticks.findLastIndex((each) => each < tick) + 1;
  }

  /** Carries the count over from the breakpoint that this one replaces. */
  inherit(earlier: Breakpoint): void {
    if (earlier.triggers.length !== this.triggers.length) return;
    this.ticks = earlier.ticks;
    this.older = earlier.older;
  }

  private get matches(): number {
    return this.older + this.ticks.length;
  }

  private counts(matches: number): boolean {
    const hits = matches / this.triggers.length;
    return Number.isInteger(hits) && hits >= (this.spec.fromHit ?? 1);
  }
}

export class Breakpoints {
  /** The hits since they were last taken. */
  hits: Hit[] = [];
  /** The addresses at which `beforeInstruction` may have anything to do. */
  stops: readonly AddressRange[] = [];
  /** Whether `afterStep` has. */
  watchSteps = false;
  /** While true, hits are looked for in the past: they are not counted, and only those that stop are noted. */
  reviewing = false;
  private readonly all = new Map<number, Breakpoint>();
  private active: readonly Breakpoint[] = [];
  private readonly sieve = new Uint8Array(SIEVE_SIZE);
  private nextId = 1;

  constructor(
    private readonly target: Target,
    private readonly scope: MachineScope,
  ) {}

  get list(): BreakpointInfo[] {
    return [...this.all.values()].map((breakpoint) => breakpoint.info);
  }

  /** Throws InputError if the spec names something that is not there. */
  add(spec: BreakpointSpec): BreakpointInfo {
    const info = this.put(new Breakpoint(this.nextId, spec, this.target, this.scope));
    this.nextId++;
    return info;
  }

  get(id: number): BreakpointInfo {
    return this.find(id).info;
  }

  /** It keeps its number and its count of hits. */
  replace(id: number, spec: BreakpointSpec): BreakpointInfo {
    const breakpoint = new Breakpoint(id, spec, this.target, this.scope);
    breakpoint.inherit(this.find(id));
    return this.put(breakpoint);
  }

  remove(id: number): void {
    this.all.delete(this.find(id).id);
    this.index();
  }

  rearm(): void {
    for (const { triggers } of this.active) for (const trigger of triggers) trigger.rearm();
  }

  forgetFrom(tick: number): void {
    for (const breakpoint of this.all.values()) breakpoint.forgetFrom(tick);
  }

  /** Each of these two returns true if it added to `hits`. */
  beforeInstruction(address: number): boolean {
    if (this.sieve[address & (SIEVE_SIZE - 1)] === 0) return false;
    const before = this.hits.length;
    for (const breakpoint of this.active) {
      const trigger = this.reviewing ? breakpoint.last : breakpoint.awaited;
      if (trigger.matchesInstruction(address)) this.noteMatch(breakpoint, this.target.now, address);
    }
    return this.hits.length > before;
  }

  afterStep(step: Step): boolean {
    const { active } = this;
    const before = this.hits.length;
    for (let index = 0; index < active.length; index++) {
      const trigger = this.reviewing ? active[index].last : active[index].awaited;
      if (trigger.matchesStep(step)) this.noteMatch(active[index], step.tick, step.address);
    }
    return this.hits.length > before;
  }

  private noteMatch(breakpoint: Breakpoint, tick: number, address: number): void {
    const { id, spec, last } = breakpoint;
    const counts = this.reviewing ? !spec.goOn && breakpoint.countedAt(tick) : breakpoint.match(tick);
    if (counts) this.hits.push({ id, spec, tick, address, access: last.access });
  }

  private find(id: number): Breakpoint {
    const breakpoint = this.all.get(id);
    if (breakpoint === undefined) throw new InputError(`There is no breakpoint ${id}.`);
    return breakpoint;
  }

  private put(breakpoint: Breakpoint): BreakpointInfo {
    this.all.set(breakpoint.id, breakpoint);
    this.index();
    return breakpoint.info;
  }

  private index(): void {
    this.active = [...this.all.values()].filter(({ spec }) => !spec.disabled);
    const triggers = this.active.flatMap((breakpoint) => breakpoint.triggers);
    this.watchSteps = triggers.some(({ spec }) => spec.kind !== "execute");
    this.stops = triggers.flatMap(({ spec, ranges }) => (spec.kind === "execute" ? ranges : []));
    this.sieve.fill(0);
    for (const { start, length } of this.stops) {
      for (let offset = 0; offset < Math.min(length, SIEVE_SIZE); offset++)
        this.sieve[(start + offset) & (SIEVE_SIZE - 1)] = 1;
    }
  }
}
