import { Listeners, type StopListening } from "../../cores/kit/listeners.ts";
import type { Probe, StopReason } from "../../cores/kit/run-loop.ts";
import type { Stateful } from "../../cores/kit/state.ts";
import { Appointments } from "../appointments.ts";
import type { Emulator, Surroundings } from "../emulator.ts";
import { type Edge, End } from "./end.ts";
import { type Medium, matchPorts } from "./ports.ts";

export type Both<Item> = readonly [first: Item, second: Item];

/** All that a link adds to the states of its two machines. */
export interface Wires {
  /** How many of its ticks the second machine is ahead. It is 0 unless a probe stopped the run. */
  readonly lead: number;
  /** Those on their way to each machine. */
  readonly edges: Both<readonly Edge[]>;
}

export interface LinkSurroundings extends Surroundings {
  readonly second: Surroundings;
  readonly wires: Wires;
}

/**
 * Two machines in step, each with its output joined to the other's input. They take turns, and each runs until the
 * time is up, its output changes or it would pass a moment that the other can still affect. Every edge therefore
 * arrives at the same instruction, however the run is sliced and whichever machine goes first.
 *
 * Inputs go to the two emulators as usual, but only the link may run them. It counts time in the first one's ticks.
 */
export class Link {
  readonly medium: Medium;
  readonly emulators: Both<Emulator>;
  /** The two machines as one state. */
  readonly machine: Stateful = {
    describeState: (state) => {
      state.part("first", this.first.machine);
      state.part("second", this.second.machine);
    },
  };
  private readonly ends: Both<End>;
  /** The second machine's ticks in one of the first's. */
  private readonly ratio: number;
  /** The second machine's tick at the first's power-on. */
  private offset = 0;
  private readonly appointments = new Appointments();
  private readonly jumpListeners = new Listeners<() => void>();
  private readonly landingListeners = new Listeners<() => void>();
  private readonly subscriptions: readonly StopListening[];
  private moving = false;

  constructor(
    readonly first: Emulator,
    readonly second: Emulator,
  ) {
    const [near, far] = matchPorts(first.machine, second.machine);
    this.medium = near.medium;
    this.emulators = [first, second];
    this.ratio = second.toTicks(1) / first.toTicks(1);
    this.ends = [
      new End(first, near, (tick) => Math.floor((tick - this.offset) / this.ratio)),
      new End(second, far, (tick) => Math.floor(tick * this.ratio) + this.offset),
    ];
    this.plugIn();
    // A machine that jumps by itself is plugged in afresh where it lands.
    this.subscriptions = this.emulators.flatMap((emulator) => [
      emulator.beforeJump(() => this.moving || this.announceJump()),
      emulator.afterJump(() => this.moving || this.land()),
    ]);
  }

  get tick(): number {
    return this.first.tick;
  }

  toTicks(seconds: number): number {
    return this.first.toTicks(seconds);
  }

  toSeconds(ticks: number): number {
    return this.first.toSeconds(ticks);
  }

  get wires(): Wires {
    const [near, far] = this.ends;
    return { lead: this.second.tick - far.fromOther(this.tick), edges: [near.edges, far.edges] };
  }

  get surroundings(): LinkSurroundings {
    const { releases } = this.second.surroundings;
    return { releases: this.first.surroundings.releases, second: { releases }, wires: this.wires };
  }

  /** `end` is a tick of `watched`, and the probe sees that machine alone. When it stops one, both stop. */
  runUntil(end: number, probe?: Probe, watched: Emulator = this.first): StopReason {
    const last = watched === this.first ? end : this.ends[0].fromOther(end + Math.ceil(this.ratio) - 1);
    const probes = this.emulators.map((emulator) =>
      probe !== undefined && emulator === watched ? [...emulator.watchers, probe] : emulator.watchers,
    );
    for (;;) {
      const due = this.appointments.nextDue;
      const reason = this.takeTurns(Math.min(last, due), probes);
      if (reason === "time" && due <= last) {
        this.appointments.keepNext();
        continue;
      }
      for (const emulator of this.emulators) emulator.flushSound();
      return reason;
    }
  }

  runFor(seconds: number): StopReason {
    return this.runUntil(this.tick + this.toTicks(seconds));
  }

  /** Calls `action` when both machines have reached `tick`. A jump cancels it. */
  at(tick: number, action: () => void): StopListening {
    return this.appointments.add(tick, action);
  }

  releaseAll(): void {
    for (const emulator of this.emulators) emulator.releaseAll();
  }

  /** Moves to another moment, whose state `restore` writes into `machine`. */
  jump(restore: () => void, { second, wires, ...first }: LinkSurroundings): void {
    this.move(() => this.first.jump(() => this.second.jump(restore, second), first), wires);
  }

  /** Moves to another moment, to which `load` takes each emulator. */
  move(load: () => void, wires: Wires): void {
    this.announceJump();
    this.moving = true;
    try {
      load();
    } finally {
      this.moving = false;
    }
    this.land(wires);
  }

  beforeJump(listener: () => void): StopListening {
    return this.jumpListeners.add(listener);
  }

  afterJump(listener: () => void): StopListening {
    return this.landingListeners.add(listener);
  }

  /** Leaves each emulator to run by itself. */
  unplug(): void {
    for (const stop of this.subscriptions) stop();
    for (const end of this.ends) end.unplug();
  }

  private plugIn({ lead, edges }: Wires = { lead: 0, edges: [[], []] }): void {
    const [near, far] = this.ends;
    this.offset = this.second.tick - lead - Math.floor(this.tick * this.ratio);
    [near.edges, far.edges] = edges;
    near.sendTo(far);
    far.sendTo(near);
  }

  private announceJump(): void {
    for (const listener of this.jumpListeners.all) listener();
  }

  private land(wires?: Wires): void {
    this.appointments.clear();
    this.plugIn(wires);
    for (const listener of this.landingListeners.all) listener();
  }

  private takeTurns(end: number, probes: readonly (readonly Probe[])[]): StopReason {
    const { ends } = this;
    const goals = [end, ends[1].fromOther(end)];
    for (let turn = 0, finished = 0; finished < ends.length; turn = 1 - turn) {
      const [runner, other] = [ends[turn], ends[1 - turn]];
      const reason = runner.run(goals[turn], other, probes[turn]);
      if (reason === "time") finished++;
      else if (reason === "waiting") finished = 0;
      else {
        const stop = Math.min(goals[1 - turn], other.fromOther(runner.emulator.tick));
        other.run(stop, runner, other.emulator.watchers);
        return reason;
      }
    }
    return "time";
  }
}
