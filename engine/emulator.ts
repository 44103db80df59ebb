import { InputError } from "../cores/kit/input-error.ts";
import { Listeners, type StopListening } from "../cores/kit/listeners.ts";
import type { Input, Machine } from "../cores/kit/machine.ts";
import { Resampler, type SampleListener } from "../cores/kit/resampler.ts";
import { type Probe, runUntil, type StopReason } from "../cores/kit/run-loop.ts";
import type { InputFile, MachineOptions } from "./family.ts";
import { describeSize } from "./limits.ts";
import type { Rom } from "./rom.ts";

interface StampedInput {
  readonly tick: number;
  readonly input: Input;
}

/** A ROM running on its machine, with the inputs that are still to come. Every front end drives one. */
export class Emulator {
  readonly machine: Machine;
  /** Latest first, so that the next input is popped from the end. */
  private readonly pending: StampedInput[] = [];
  private readonly probes = new Listeners<Probe>();
  private readonly resamplers = new Set<Resampler>();

  constructor(
    readonly rom: Rom,
    options: MachineOptions = {},
  ) {
    for (const option of Object.keys(options) as (keyof MachineOptions)[]) {
      if (options[option] !== undefined && !rom.family.options.includes(option)) {
        throw new InputError(`The ${rom.machine.name} does not take the ${option} option.`, "Leave it out.");
      }
    }
    this.machine = rom.family.create(rom, options);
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

  /** The probe sees every run from now on, beside any others. It joins when the next run begins. */
  watch(probe: Probe): StopListening {
    return this.probes.add(probe);
  }

  /** Those who watch. */
  get watchers(): readonly Probe[] {
    return this.probes.all;
  }

  /** Delivers every input stamped `end` or earlier on the way. */
  runUntil(end: number, probe?: Probe): StopReason {
    const reason = this.runWithInputs(
      end,
      probe === undefined ? this.probes.all : [...this.probes.all, probe],
    );
    for (const resampler of this.resamplers) resampler.flush();
    return reason;
  }

  runFor(seconds: number, probe?: Probe): StopReason {
    return this.runUntil(this.tick + this.toTicks(seconds), probe);
  }

  /** The listener has had every complete sample by the time a run returns. */
  onSound(sampleRate: number, listener: SampleListener): StopListening {
    const { description, scheduler, speaker } = this.machine;
    const resampler = new Resampler(description.ticksPerSecond, sampleRate, scheduler.clock.now, listener);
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

  private runWithInputs(end: number, probes: readonly Probe[]): StopReason {
    for (let next = this.pending.at(-1); next !== undefined && next.tick <= end; next = this.pending.at(-1)) {
      const reason = runUntil(this.machine, next.tick, probes);
      if (reason !== "time") return reason;
      this.pending.pop();
      this.machine.apply(next.input);
    }
    return runUntil(this.machine, end, probes);
  }
}
