import type { SoundMessage } from "../../engine/play/sound-feed.ts";
import { SoundQueue } from "../../engine/play/sound-queue.ts";
import { PROCESSOR_NAME } from "./processor-name.ts";

declare const sampleRate: number;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: new () => AudioWorkletProcessor): void;

/**
 * Plays what the current game's worker sends, and answers with its buffer's surplus. The page takes no part,
 * so a busy page cannot stall it.
 */
class SpeakerProcessor extends AudioWorkletProcessor {
  private readonly queue = new SoundQueue(sampleRate, (surplus) => this.source?.postMessage(surplus));
  private source: MessagePort | undefined;

  constructor() {
    super();
    this.port.onmessage = ({ ports: [source] }: MessageEvent) => this.listenTo(source);
  }

  process(_inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    this.queue.pull(outputs[0][0]);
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
