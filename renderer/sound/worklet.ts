import { SoundQueue } from "../../engine/play/sound-queue.ts";
import { PROCESSOR_NAME, type SoundMessage } from "./messages.ts";

declare const sampleRate: number;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: new () => AudioWorkletProcessor): void;

/** The buffer's level is a sawtooth; its mean over this many blocks, about a quarter second, is smooth. */
const BLOCKS_PER_REPORT = 96;

/** Plays what the current game's worker sends. The page takes no part, so a busy page cannot stall it. */
class SpeakerProcessor extends AudioWorkletProcessor {
  private readonly queue = new SoundQueue(sampleRate);
  private source: MessagePort | undefined;
  private blocks = 0;
  private surplusSum = 0;

  constructor() {
    super();
    this.port.onmessage = ({ ports: [source] }: MessageEvent) => this.listenTo(source);
  }

  process(_inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    this.surplusSum += this.queue.surplus;
    this.queue.pull(outputs[0][0]);
    if (++this.blocks === BLOCKS_PER_REPORT) {
      this.source?.postMessage(this.surplusSum / this.blocks);
      this.blocks = 0;
      this.surplusSum = 0;
    }
    return true;
  }

  private listenTo(source: MessagePort): void {
    this.source?.close();
    this.source = source;
    this.queue.end();
    source.onmessage = ({ data }: MessageEvent<SoundMessage>) => {
      if (data === "end") this.queue.end();
      else this.queue.push(data);
    };
  }
}

registerProcessor(PROCESSOR_NAME, SpeakerProcessor);
