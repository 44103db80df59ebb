import { type Tuning, USUAL_TUNING } from "../cores/compiler/tuning.ts";
import { InputError } from "../cores/kit/input-error.ts";
import { Listeners, type StopListening } from "../cores/kit/listeners.ts";
import type { Input, Machine } from "../cores/kit/machine.ts";
import { Resampler, type ResamplerState, type SampleListener } from "../cores/kit/resampler.ts";
import { type Probe, runUntil, type StopReason } from "../cores/kit/run-loop.ts";
import { Appointments } from "./appointments.ts";
import type { InputFile, MachineOptions } from "./family.ts";
import { describeSize } from "./limits.ts";
import type { Rom } from "./rom.ts";

export interface StampedInput {
  readonly tick: number;
  readonly input: Input;
}

/** An input that ends a press of a key or of the pen. */
export type Release = Extract<Input, { kind: "key" | "pen" }>;

/** What belongs to a moment besides the machine's own state. */
export interface Surroundings {
  /** One for each key that is down, and for the pen if it is. */
  readonly releases: readonly Release[];
  readonly sound?: ResamplerState;
}

function contactOf(input: Input): string | undefined {
  if (input.kind === "key") return `key ${input.key}`;
  return input.kind === "pen" ? "pen" : undefined;
}

/** A ROM running on its machine, with the inputs that are still to come. Every front end drives one. */
export class Emulator {
  readonly machine: Machine;
  /** Latest first, so that the next input is popped from the end. */
  private readonly pending: StampedInput[] = [];
  private readonly probes = new Listeners<Probe>();
  private readonly appointments = new Appointments();
  private readonly resamplers = new Set<Resampler>();
  private readonly releases = new Map<string | undefined, Release>();
  private readonly inputListeners = new Listeners<(input: StampedInput) => void>();
  private readonly jumpListeners = new Listeners<() => void>();
  private readonly landingListeners = new Listeners<() => void>();
  /** From the last jump, for a listener that comes before the machine has run on. */
  private landing?: { readonly tick: number; readonly sound?: ResamplerState };

  constructor(
    readonly rom: Rom,
    readonly options: MachineOptions = {},
  ) {
    for (const option of Object.keys(options) as (keyof MachineOptions)[]) {
      if (options[option] !== undefined && !rom.family.options.includes(option)) {
        throw new InputError(`The ${rom.machine.name} does not take the ${option} option.`, "Leave it out.");
      }
    }
    this.machine = rom.family.create(rom, options);
    this.useCompiler(USUAL_TUNING);
  }

  /** Call it before the first run. With no tuning, only the interpreter runs. */
  useCompiler(tuning: Tuning | undefined): void {
    const { processor, description } = this.machine;
    processor.compiler =
      tuning && processor.createCompiler?.({ ticksPerSecond: description.ticksPerSecond, tuning });
  }

  /** The tick that the machine has been run to. */
  get tick(): number {
    return this.machine.scheduler.reached;
  }

  toTicks(seconds: number): number {
    return Math.round(seconds * this.machine.description.ticksPerSecond);
  }

  toSeconds(ticks: number): number {
    return ticks / this.machine.description.ticksPerSecond;
  }

  /** Inputs for one tick arrive in the order in which they were queued. */
  queue(input: Input, tick: number = this.tick): void {
    let index = this.pending.length;
    while (index > 0 && this.pending[index - 1].tick <= tick) index--;
    this.pending.splice(index, 0, { tick, input });
  }

  /** The inputs that are still to come, soonest first. */
  get queued(): StampedInput[] {
    return this.pending.toReversed();
  }

  /** The probe sees every run from now on, beside any others. It joins when the next run begins. */
  watch(probe: Probe): StopListening {
    return this.probes.add(probe);
  }

  /** Those who watch. */
  get watchers(): readonly Probe[] {
    return this.probes.all;
  }

  /** Delivers an input at once, ahead of any that are queued. */
  apply(input: Input): void {
    this.machine.apply(input);
    if (input.kind === "key" || input.kind === "pen") {
      if (input.down) this.releases.set(contactOf(input), { ...input, down: false });
      else this.releases.delete(contactOf(input));
    }
    for (const listener of this.inputListeners.all) listener({ tick: this.tick, input });
  }

  /** For a listener that is called in mid-run: delivers an input as soon as the present instruction ends. */
  interject(input: Input): void {
    const { scheduler } = this.machine;
    this.queue(input, scheduler.clock.now);
    scheduler.yielding = true;
    scheduler.clock.endBurst();
  }

  /** Hears each input as the machine gets it. */
  onInput(listener: (input: StampedInput) => void): StopListening {
    return this.inputListeners.add(listener);
  }

  /** Calls `action` when a run reaches `tick`, before the inputs queued for it. A jump cancels it. */
  at(tick: number, action: () => void): StopListening {
    return this.appointments.add(tick, action);
  }

  /** The tick of the next input or appointment, or infinity. */
  get nextDue(): number {
    return Math.min(this.pending.at(-1)?.tick ?? Number.POSITIVE_INFINITY, this.appointments.nextDue);
  }

  get surroundings(): Surroundings {
    const [resampler] = this.resamplers;
    return { releases: [...this.releases.values()], sound: resampler?.state ?? this.landingSound };
  }

  /** The tick for which the end of this press is queued, if it is. */
  tickOf(release: Release): number | undefined {
    const ends = ({ input }: StampedInput): boolean =>
      contactOf(input) === contactOf(release) && "down" in input && !input.down;
    return this.pending.findLast(ends)?.tick;
  }

  /** Lets go of every key, and of the pen, as the next run starts. */
  releaseAll(): void {
    for (const release of this.releases.values()) this.queue(release);
  }

  /** Moves to another moment, whose state `restore` writes into the machine. Queued inputs are dropped. */
  jump(restore: () => void, { releases, sound }: Surroundings): void {
    for (const listener of this.jumpListeners.all) listener();
    restore();
    this.pending.length = 0;
    this.appointments.clear();
    this.releases.clear();
    for (const release of releases) this.releases.set(contactOf(release), release);
    this.landing = { tick: this.tick, sound };
    for (const resampler of this.resamplers) resampler.moveTo(this.machine.scheduler.clock.now, sound);
    for (const listener of this.landingListeners.all) listener();
  }

  beforeJump(listener: () => void): StopListening {
    return this.jumpListeners.add(listener);
  }

  /** A state was loaded or time was rewound, so ticks noted earlier mean nothing now. */
  afterJump(listener: () => void): StopListening {
    return this.landingListeners.add(listener);
  }

  /** Delivers every input stamped `end` or earlier on the way. */
  runUntil(end: number, probe?: Probe): StopReason {
    const reason = this.runWithInputs(
      end,
      probe === undefined ? this.probes.all : [...this.probes.all, probe],
    );
    this.flushSound();
    return reason;
  }

  /** The last instruction ends after a run does; its sound belongs to the next run. */
  flushSound(): void {
    const ticksAhead = this.machine.scheduler.clock.now - this.tick;
    for (const resampler of this.resamplers) resampler.flush(ticksAhead);
  }

  runFor(seconds: number, probe?: Probe): StopReason {
    return this.runUntil(this.tick + this.toTicks(seconds), probe);
  }

  /** The listener has had every complete sample by the time a run returns. */
  onSound(sampleRate: number, listener: SampleListener): StopListening {
    const { description, scheduler, speaker } = this.machine;
    const resampler = new Resampler(description.ticksPerSecond, sampleRate, scheduler.clock.now, listener);
    resampler.moveTo(scheduler.clock.now, this.landingSound);
    const stop = speaker.listen(resampler);
    this.resamplers.add(resampler);
    return () => {
      stop();
      this.resamplers.delete(resampler);
    };
  }

  /** The machine's battery-backed memory, live. */
  get battery(): Uint8Array {
    const battery = this.machine.battery;
    if (battery === undefined)
      throw new InputError(`The ${this.rom.machine.name} has no battery-backed memory.`);
    return battery;
  }

  loadBattery(file: InputFile): void {
    const battery = this.battery;
    if (file.bytes.length !== battery.length) {
      throw new InputError(
        `${file.name} is not a battery save of the ${this.rom.machine.name}: it has ` +
          `${describeSize(file.bytes.length)}, not ${describeSize(battery.length)}.`,
        "It was left as it is. Name another file, or a new one to start afresh.",
      );
    }
    battery.set(file.bytes);
  }

  private get landingSound(): ResamplerState | undefined {
    return this.landing?.tick === this.tick ? this.landing.sound : undefined;
  }

  private runWithInputs(end: number, probes: readonly Probe[]): StopReason {
    for (;;) {
      const input = this.pending.at(-1);
      const next = this.nextDue;
      const reason = runUntil(this.machine, Math.min(next, end), probes);
      const { scheduler } = this.machine;
      const yielded = scheduler.yielding;
      scheduler.yielding = false;
      if (reason !== "time") return reason;
      if (yielded) continue;
      if (next > end || next === Number.POSITIVE_INFINITY) return reason;
      if (this.appointments.nextDue === next) this.appointments.keepNext();
      else if (input?.tick === next) {
        this.pending.pop();
        this.apply(input.input);
      }
    }
  }
}
