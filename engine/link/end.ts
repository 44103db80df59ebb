import type { StopListening } from "../../cores/kit/listeners.ts";
import { type Probe, runUntil, type StopReason } from "../../cores/kit/run-loop.ts";
import { NEVER } from "../../cores/kit/scheduler.ts";
import type { Emulator } from "../emulator.ts";
import type { Port } from "./ports.ts";

/** A change of level on its way, which arrives so many ticks after the receiver's present one. */
export interface Edge {
  readonly after: number;
  readonly level: number;
}

/** One machine of a linked pair, with the edges that are on their way to it. */
export class End {
  /** Soonest first. */
  private arriving: { readonly tick: number; readonly level: number }[] = [];
  private readonly delay: number;
  private stopSending: StopListening | undefined;

  /** `fromOther` turns a tick of the other machine into one of this. */
  constructor(
    readonly emulator: Emulator,
    private readonly port: Port,
    readonly fromOther: (tick: number) => number,
  ) {
    this.delay = emulator.toTicks(port.medium.delay);
  }

  get edges(): Edge[] {
    return this.arriving.map(({ tick, level }) => ({ after: tick - this.emulator.tick, level }));
  }

  set edges(edges: readonly Edge[]) {
    this.arriving = edges.map(({ after, level }) => ({ tick: this.emulator.tick + after, level }));
  }

  /** To be called again after a jump, which changes the output without an edge. */
  sendTo(other: End): void {
    const { scheduler } = this.emulator.machine;
    const { output } = this.port;
    this.stopSending?.();
    this.stopSending = output.watch((level, tick) => {
      other.receive(level, tick);
      // The other machine may answer, so this one must not run on as if it were asleep.
      scheduler.yielding = true;
      scheduler.clock.endBurst();
    });
    if (output.read() !== other.comingLevel) other.receive(output.read(), scheduler.clock.now);
  }

  unplug(): void {
    this.stopSending?.();
    restInput(this.emulator, this.port);
  }

  /**
   * Runs to the tick `end`, or for as long as nothing that the other machine has yet to do could reach this one.
   * An edge comes before an input of the same tick.
   */
  run(end: number, other: End, probes: readonly Probe[]): StopReason | "waiting" {
    const { emulator } = this;
    const { machine } = emulator;
    for (;;) {
      const limit = Math.min(end, this.fromOther(other.quietUntil()) + this.delay - 1);
      const stop = Math.min(limit, this.nextArrival, emulator.nextDue);
      const reason = runUntil(machine, stop, probes);
      const { yielding } = machine.scheduler;
      machine.scheduler.yielding = false;
      if (reason !== "time") return reason;
      if (yielding) continue;
      if (this.nextArrival <= stop) this.deliver();
      else if (emulator.nextDue <= stop) emulator.runUntil(stop);
      else return limit === end ? "time" : "waiting";
    }
  }

  private get nextArrival(): number {
    return this.arriving.length === 0 ? NEVER : this.arriving[0].tick;
  }

  /** What the input will read once every edge has arrived. */
  private get comingLevel(): number {
    return this.arriving.at(-1)?.level ?? this.port.input.read();
  }

  /** The first tick at which its output could change. A halted CPU does nothing until something happens to it. */
  private quietUntil(): number {
    const { scheduler, processor } = this.emulator.machine;
    const nextEvent = scheduler.fireDue();
    if (!processor.idle) return scheduler.clock.now;
    return Math.max(scheduler.clock.now, Math.min(nextEvent, this.nextArrival, this.emulator.nextDue));
  }

  private receive(level: number, sentAt: number): void {
    this.arriving.push({ tick: this.fromOther(sentAt) + this.delay, level });
  }

  /** Straight to the pin: it is no input of the player's, so a replay does not record it. */
  private deliver(): void {
    const [{ level }] = this.arriving.splice(0, 1);
    this.port.input.drive?.(level);
  }
}

/** Leaves the input as it is with nothing at the other end. */
export function restInput(emulator: Emulator, { input, medium }: Port): void {
  if (input.read() !== medium.restingLevel)
    emulator.apply({ kind: "signal", signal: input.name, level: medium.restingLevel });
}
