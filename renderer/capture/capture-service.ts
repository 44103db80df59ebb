import { InputError } from "../../cores/kit/input-error.ts";
import type { StopListening } from "../../cores/kit/listeners.ts";
import { WAV_SAMPLE_RATE, wavHeader, wavSamples } from "../../engine/wav.ts";
import type { ServiceContext } from "../worker/service.ts";

/** 110 MiB, which is held in memory until the recording stops. */
const MAX_SOUND_SAMPLES = 20 * 60 * WAV_SAMPLE_RATE;

/** Records the machine's sound in emulated time, whatever the speed and the volume. */
export class CaptureService {
  private blocks: Uint8Array<ArrayBuffer>[] = [];
  private samples = 0;
  private stopListening: StopListening | undefined;

  constructor(private readonly context: ServiceContext<"full">) {}

  startSound(): void {
    this.stopListening ??= this.context.emulator.onSound(WAV_SAMPLE_RATE, (block) => {
      if (this.samples >= MAX_SOUND_SAMPLES) return;
      this.blocks.push(wavSamples(block) as Uint8Array<ArrayBuffer>);
      this.samples += block.length;
      if (this.samples >= MAX_SOUND_SAMPLES) this.context.emit("full");
    });
  }

  /** Gives the WAV file. */
  async stopSound(): Promise<Uint8Array> {
    if (this.stopListening === undefined) throw new InputError("No sound is being recorded.");
    this.stopListening();
    const file = new Blob([wavHeader(this.samples) as Uint8Array<ArrayBuffer>, ...this.blocks]);
    this.stopListening = undefined;
    this.blocks = [];
    this.samples = 0;
    return new Uint8Array(await file.arrayBuffer());
  }
}
