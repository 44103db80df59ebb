import type { StopListening } from "../../cores/kit/listeners.ts";
import type { Input } from "../../cores/kit/machine.ts";
import { Observation, type Probe } from "../../cores/kit/probe.ts";
import { runUntil, type StopReason } from "../../cores/kit/run-loop.ts";
import { findRange } from "../dump.ts";
import type { Emulator, Release } from "../emulator.ts";
import { MIB } from "../limits.ts";
import { Journal, type Undo } from "../rewind/journal.ts";
import type { CallStack } from "./call-stack.ts";
import type { RomPatches } from "./rom-patches.ts";

/** A change that the user makes to a stopped machine. */
export type Edit =
  | {
      readonly kind: "memory";
      readonly space: string;
      readonly start: number;
      readonly cells: ArrayLike<number>;
    }
  | { readonly kind: "register"; readonly index: number; readonly value: number }
  | { readonly kind: "jump"; readonly address: number };

type Happening =
  | Edit
  | { readonly kind: "input"; readonly input: Input }
  | { readonly kind: "interrupt"; readonly vector: number };

export type Entry = Happening & { readonly tick: number };

interface Checkpoint {
  /** The tick that the machine had been run to, and the later one at which its next step begins. */
  readonly tick: number;
  readonly now: number;
  readonly instructions: number;
  /** How many entries of the log had happened. */
  logged: number;
  readonly calls: Uint32Array;
  readonly patches: number;
  readonly releases: readonly Release[];
  /** Leads here from the next checkpoint. The latest is the journal's own copy. */
  undo?: Undo;
}

export interface TimelineOwner {
  readonly calls: CallStack;
  readonly patches: RomPatches;
  /** Must see every replay: it keeps the call stack, and supplies the reads of bound files. */
  readonly replayProbe: Probe;
  /** Something other than a step has changed the machine. */
  changed(): void;
  /** What had happened from this tick on no longer will. */
  branched(tick: number): void;
  /** Nothing before this tick can be reached any more. */
  trimmed(tick: number): void;
  /** A state was loaded, so the past is gone. */
  restarted(): void;
}

const MAX_UNDO_BYTES = 256 * MIB;
const CHECKPOINT_OVERHEAD_BYTES = 1024;
const SLICE_SECONDS = 0.02;
/** A checkpoint compares the whole state, so larger states get them less often. */
const STATE_BYTES_PER_INSTRUCTION = 16;
const FEWEST_INSTRUCTIONS = 50_000;
const LONGEST_GAP_SECONDS = 10;
/** A checkpoint this long before a destination makes the next few steps back cheap. */
const NEAR_SECONDS = 0.001;

/**
 * All of a run since it began to be watched, as checkpoints and a log of what came from outside. Any moment
 * is reached by restoring the checkpoint before it and replaying. What lay ahead stays in the log and
 * happens again, until an edit or a live input makes another future.
 */
export class Timeline {
  /** The tick at which the first step that has never run begins. */
  frontier = 0;
  private readonly journal: Journal;
  private readonly instructionsApart: number;
  private readonly subscriptions: readonly StopListening[];
  private checkpoints: Checkpoint[] = [];
  private undoBytes = 0;
  private log: Entry[] = [];
  private logged = 0;
  /** True while the emulator's listeners would hear of our own doing. */
  private acting = false;

  constructor(
    private readonly emulator: Emulator,
    private readonly owner: TimelineOwner,
  ) {
    this.journal = new Journal(emulator.machine);
    this.instructionsApart = Math.max(
      FEWEST_INSTRUCTIONS,
      this.journal.byteLength / STATE_BYTES_PER_INSTRUCTION,
    );
    this.begin();
    this.subscriptions = [
      emulator.onInput(({ input }) => this.noteInput(input)),
      emulator.afterJump(() => this.restartUnlessActing()),
    ];
  }

  /** The tick of the earliest step that can be reached. */
  get earliest(): number {
    return this.checkpoints[0].now;
  }

  /** What has come from outside up to now, oldest first. */
  get past(): readonly Entry[] {
    return this.log.slice(0, this.logged);
  }

  close(): void {
    for (const stop of this.subscriptions) stop();
  }

  /** Runs as `Emulator.runUntil` does, for all who watch and listen. */
  run(end: number, probe: Probe): StopReason {
    const { emulator } = this;
    const deliver = (input: Input): void => this.act(() => emulator.apply(input));
    return this.runInSlices(end, (until) => {
      const run = (tick: number): StopReason => emulator.runUntil(tick, probe);
      return this.follow(until, run, [...emulator.watchers, probe], deliver);
    });
  }

  /** Later inputs will still arrive as they did, so a fix can be tried against the same run. */
  edit(edit: Edit): void {
    this.branch(true);
    this.append(edit);
    this.perform(edit);
  }

  /** Makes the next step the entry to an interrupt. */
  interruptNext(vector: number): void {
    this.branch(true);
    this.log.splice(this.logged, 0, { kind: "interrupt", vector, tick: this.now });
  }

  branch(keepInputs: boolean): void {
    const ahead = this.log.splice(this.logged);
    if (keepInputs) this.log = this.log.concat(ahead.filter(({ kind }) => kind === "input"));
    if (this.now < this.frontier) this.owner.branched(this.now);
    this.frontier = this.now;
  }

  /** Moves to a tick between the earliest and the frontier, unseen and unheard. */
  travel(wanted: number): void {
    const { emulator } = this;
    const tick = Math.max(this.checkpoints[0].tick, Math.min(wanted, this.frontier));
    this.jump(() => {
      if (tick < emulator.tick) this.restore(this.checkpoints.findLastIndex((each) => each.tick <= tick));
      const near = tick - emulator.toTicks(NEAR_SECONDS);
      if (near > emulator.tick) {
        this.runInSlices(near, (until) => this.replay(until));
        this.addCheckpoint();
      }
      this.replay(tick);
    });
  }

  /**
   * Shows a probe the steps from the last checkpoint before `until` up to that tick, and leaves the machine
   * there. Returns the tick of the first of them. `until` must be after the earliest.
   */
  scan(until: number, probe: Probe): number {
    const index = this.checkpoints.findLastIndex(({ now }) => now < until);
    this.jump(() => {
      this.restore(index);
      this.replay(until, probe);
    });
    return this.checkpoints[index].now;
  }

  /** Shows a probe the step that begins now, which must have run before. */
  glance(probe: Probe): void {
    this.jump(() => this.replay(this.now + 1, probe));
  }

  private get now(): number {
    return this.emulator.machine.scheduler.clock.now;
  }

  private get latest(): Checkpoint {
    return this.checkpoints[this.checkpoints.length - 1];
  }

  private begin(): void {
    this.log = [];
    this.logged = 0;
    this.undoBytes = 0;
    this.frontier = this.now;
    this.checkpoints = [this.describeCheckpoint(this.emulator.surroundings.releases)];
  }

  private restartUnlessActing(): void {
    if (this.acting) return;
    this.owner.restarted();
    this.journal.advance();
    this.begin();
  }

  private noteInput(input: Input): void {
    if (this.acting) return;
    this.branch(this.now >= this.frontier);
    this.append({ kind: "input", input });
    this.afterInput(input);
  }

  private afterInput(input: Input): void {
    if (input.kind === "reset") this.owner.calls.depth = 0;
    this.owner.changed();
  }

  private append(happening: Happening): void {
    this.log.splice(this.logged++, 0, { ...happening, tick: this.emulator.tick });
  }

  private act(work: () => void): void {
    this.acting = true;
    try {
      work();
    } finally {
      this.acting = false;
    }
  }

  private runInSlices(end: number, runSlice: (until: number) => StopReason): StopReason {
    const { emulator } = this;
    for (;;) {
      const reason = runSlice(Math.min(end, emulator.tick + emulator.toTicks(SLICE_SECONDS)));
      this.frontier = Math.max(this.frontier, this.now);
      const { instructions, now } = this.latest;
      const isBusy = emulator.machine.processor.instructions - instructions >= this.instructionsApart;
      if (isBusy || emulator.toSeconds(this.now - now) >= LONGEST_GAP_SECONDS) this.addCheckpoint();
      if (reason !== "time" || emulator.tick >= end) return reason;
    }
  }

  private replay(end: number, probe?: Probe): StopReason {
    const { machine } = this.emulator;
    const probes = probe === undefined ? [this.owner.replayProbe] : [this.owner.replayProbe, probe];
    const run = (tick: number): StopReason => runUntil(machine, tick, probes);
    return this.follow(end, run, probes, (input) => machine.apply(input));
  }

  /** Runs to `end`, and makes what the log holds happen on the way. */
  private follow(
    end: number,
    run: (tick: number) => StopReason,
    probes: readonly Probe[],
    deliver: (input: Input) => void,
  ): StopReason {
    const { machine } = this.emulator;
    for (;;) {
      const entry = this.log.at(this.logged);
      // An interrupt is a step, and a run starts none at its end.
      if (entry === undefined || entry.tick > end || (entry.kind === "interrupt" && entry.tick === end))
        return run(end);
      const reason = run(entry.tick);
      if (reason === "probe" || (reason === "exit" && entry.tick > this.now)) return reason;
      // A live input on the way has made another future.
      if (entry !== this.log.at(this.logged)) continue;
      this.logged++;
      if (entry.kind === "input") {
        deliver(entry.input);
        this.afterInput(entry.input);
      } else if (entry.kind !== "interrupt") this.perform(entry);
      else if (
        new Observation(machine.processor, machine.scheduler.clock, probes).forceInterrupt(entry.vector)
      ) {
        run(this.now);
        return "probe";
      }
    }
  }

  private perform(edit: Edit): void {
    const { machine } = this.emulator;
    const { processor } = machine;
    if (edit.kind === "register") processor.inspect().writeRegister(edit.index, edit.value);
    else if (edit.kind === "jump") processor.inspect().jump(edit.address);
    else {
      const { space } = findRange(machine, edit.space, edit.start, edit.cells.length);
      for (let index = 0; index < edit.cells.length; index++)
        this.owner.patches.write(space, edit.start + index, edit.cells[index]);
    }
    this.owner.changed();
  }

  private jump(move: () => void): void {
    const { emulator } = this;
    const { serial, speaker } = emulator.machine;
    const queued = emulator.queued;
    // Which keys are down is known only once the move is made.
    const releases: Release[] = [];
    const moveQuietly = (): void => {
      const resumes = [serial?.suspend(), speaker.suspend()];
      try {
        move();
      } finally {
        for (const resume of resumes) resume?.();
      }
      releases.push(...this.heldKeys());
    };
    this.act(() => emulator.jump(moveQuietly, { releases }));
    for (const { tick, input } of queued) emulator.queue(input, tick);
  }

  /** A release for each key that is down now, and for the pen if it is. */
  private heldKeys(): Release[] {
    const contactOf = (input: Release): string => (input.kind === "key" ? `key ${input.key}` : "pen");
    const held = new Map(this.latest.releases.map((release) => [contactOf(release), release]));
    for (const entry of this.log.slice(this.latest.logged, this.logged)) {
      if (entry.kind !== "input" || !("down" in entry.input)) continue;
      if (entry.input.down) held.set(contactOf(entry.input), { ...entry.input, down: false });
      else held.delete(contactOf(entry.input));
    }
    return [...held.values()];
  }

  /** Later checkpoints are lost, and made again as the machine passes them. */
  private restore(index: number): void {
    while (this.checkpoints.length > index + 1) {
      this.checkpoints.pop();
      const { latest } = this;
      if (latest.undo !== undefined) this.journal.retreat(latest.undo);
      this.undoBytes -= weigh(latest);
      latest.undo = undefined;
    }
    this.owner.patches.revertTo(this.latest.patches, () => this.journal.restore());
    this.owner.calls.restore(this.latest.calls);
    this.logged = this.latest.logged;
    this.owner.changed();
  }

  private describeCheckpoint(releases: readonly Release[]): Checkpoint {
    const { tick, machine } = this.emulator;
    const { instructions } = machine.processor;
    return {
      tick,
      now: this.now,
      instructions,
      logged: this.logged,
      calls: this.owner.calls.save(),
      patches: this.owner.patches.count,
      releases,
    };
  }

  private addCheckpoint(): void {
    const { latest, checkpoints } = this;
    latest.undo = this.journal.advance();
    this.undoBytes += weigh(latest);
    checkpoints.push(this.describeCheckpoint(this.heldKeys()));
    if (this.undoBytes <= MAX_UNDO_BYTES) return;
    // A tenth goes at once, since trimming the logs is not cheap.
    const dropped = checkpoints.splice(0, Math.ceil((checkpoints.length - 1) / 10));
    for (const checkpoint of dropped) this.undoBytes -= weigh(checkpoint);
    const forgotten = this.log.splice(0, checkpoints[0].logged).length;
    this.logged -= forgotten;
    for (const checkpoint of checkpoints) checkpoint.logged -= forgotten;
    this.owner.trimmed(this.earliest);
  }
}

function weigh({ undo }: Checkpoint): number {
  return undo === undefined ? 0 : undo.byteLength + CHECKPOINT_OVERHEAD_BYTES;
}
