import type { StopListening } from "../../cores/kit/listeners.ts";
import { viewState } from "../../cores/kit/snapshot.ts";
import type { Emulator } from "../emulator.ts";
import { packFields } from "../states/fields.ts";
import { describeMoment, type StateHeader } from "../states/header.ts";
import { type Part, packPart } from "../states/parts.ts";
import { EventWriter, hashFields } from "./replay.ts";

const HASH_SECONDS = 1;

/** Records from the present moment as the emulator runs. A load or a rewind ends the recording just before. */
export class ReplayRecorder {
  private readonly origin: number;
  private readonly header: StateHeader;
  private readonly fields: Part;
  private readonly names: readonly string[];
  private readonly events = new EventWriter();
  private readonly subscriptions: StopListening[];
  private cancelNext: StopListening | undefined;
  private inputs = 0;
  private length: number | undefined;

  constructor(private readonly emulator: Emulator) {
    this.origin = emulator.tick;
    this.header = describeMoment(emulator);
    this.fields = packPart(packFields(emulator.machine));
    this.names = [...viewState(emulator.machine).keys()];
    this.subscriptions = [
      emulator.onInput(({ input }) => {
        this.events.add({ tick: this.ticks, input });
        this.inputs++;
      }),
      emulator.beforeJump(() => this.end()),
    ];
    this.scheduleHash();
  }

  get ended(): boolean {
    return this.length !== undefined;
  }

  get seconds(): number {
    return this.emulator.toSeconds(this.ticks);
  }

  /** Ends the recording, and returns the file. */
  finish(): Uint8Array {
    this.end();
    const { ticks, seconds, inputs } = this;
    return this.events.toFile(this.header, this.fields, { ticks, seconds, inputs });
  }

  private get ticks(): number {
    return this.length ?? this.emulator.tick - this.origin;
  }

  private addHash(): void {
    this.events.add({ tick: this.ticks, hash: hashFields(this.emulator.machine, this.names) });
  }

  private scheduleHash(): void {
    const { emulator } = this;
    this.cancelNext = emulator.at(emulator.tick + emulator.toTicks(HASH_SECONDS), () => {
      this.addHash();
      this.scheduleHash();
    });
  }

  private end(): void {
    if (this.ended) return;
    this.addHash();
    this.length = this.ticks;
    this.cancelNext?.();
    for (const stop of this.subscriptions) stop();
  }
}
