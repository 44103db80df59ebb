import { signal } from "@preact/signals";
import { Howler } from "howler";
import { PROCESSOR_NAME } from "./processor-name.ts";
import workletUrl from "./worklet.ts?worker&url";

const MUTE_SECONDS = 0.005;

export interface SoundLine {
  readonly port: MessagePort;
  readonly sampleRate: number;
}

/** The way to the sound card: a worklet that feeds Howler's master gain. */
export class Speaker {
  readonly muted = signal(false);
  private node: Promise<AudioWorkletNode | undefined> | undefined;

  /** A line for one game's worker, which replaces the last. Undefined where there can be no sound. */
  async openLine(): Promise<SoundLine | undefined> {
    this.node ??= createNode().catch(() => undefined);
    const node = await this.node;
    if (node === undefined) return undefined;
    const { port1, port2 } = new MessageChannel();
    node.port.postMessage(undefined, [port1]);
    return { port: port2, sampleRate: node.context.sampleRate };
  }

  toggleMuted(): void {
    this.muted.value = !this.muted.value;
    // Howler's own mute() cuts the gain at once, which clicks.
    const gain = this.muted.value ? 0 : Howler.volume();
    Howler.masterGain?.gain.setTargetAtTime(gain, Howler.ctx.currentTime, MUTE_SECONDS);
  }
}

async function createNode(): Promise<AudioWorkletNode | undefined> {
  // Howler's unlocking may replace the context, and its suspending knows only of its own sounds.
  Howler.autoUnlock = false;
  Howler.autoSuspend = false;
  // The first call creates the context.
  Howler.volume(1);
  if (!Howler.usingWebAudio) return undefined;
  const context = Howler.ctx;
  // A browser keeps a page silent until the user has touched it.
  for (const gesture of ["pointerup", "keydown"]) {
    window.addEventListener(gesture, () => context.state === "suspended" && context.resume(), true);
  }
  await context.audioWorklet.addModule(workletUrl);
  const node = new AudioWorkletNode(context, PROCESSOR_NAME, { numberOfInputs: 0, outputChannelCount: [1] });
  node.connect(Howler.masterGain);
  return node;
}
