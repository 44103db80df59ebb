import type { StopListening } from "../../cores/kit/listeners.ts";
import type { Emulator } from "../emulator.ts";

/** Samples, or word that the stream breaks here on purpose. */
export type SoundMessage = Float32Array | "end";

type SoundSource = Pick<Emulator, "onSound">;

/** Sends a machine's sound to a SoundQueue. Slow motion stretches it like a tape; fast forward is silent. */
export class SoundFeed {
  private send: ((message: SoundMessage) => void) | undefined;
  private speed = 1;
  private lastSample = 0;
  private source: SoundSource;
  private sampleRate = 0;
  private stopListening: StopListening | undefined;

  constructor(emulator: SoundSource & Pick<Emulator, "afterJump">) {
    this.source = emulator;
    emulator.afterJump(() => this.end());
  }

  /** `send` may keep the samples. */
  connect(sampleRate: number, send: (message: SoundMessage) => void): void {
    this.send = send;
    this.sampleRate = sampleRate;
    this.listenTo(this.source);
  }

  /** Takes the sound from here instead, as when a second machine's is mixed in. */
  listenTo(source: SoundSource): void {
    const { send } = this;
    this.source = source;
    this.stopListening?.();
    if (send === undefined) return;
    this.stopListening = source.onSound(this.sampleRate, (block) => {
      if (this.speed <= 1) send(this.speed === 1 ? block.slice() : this.stretch(block));
      this.lastSample = block[block.length - 1];
    });
  }

  /** Below 1, it is one over a whole number. */
  setSpeed(speed: number): void {
    if (speed !== this.speed) this.end();
    this.speed = speed;
  }

  end(): void {
    this.send?.("end");
  }

  private stretch(block: Float32Array): Float32Array {
    const factor = Math.round(1 / this.speed);
    return Float32Array.from({ length: block.length * factor }, (_, index) => {
      const source = Math.floor(index / factor);
      const from = source === 0 ? this.lastSample : block[source - 1];
      return from + ((block[source] - from) * ((index % factor) + 1)) / factor;
    });
  }
}
