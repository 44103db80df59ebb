import { effect } from "@preact/signals";
import { Howler } from "howler";
import { PROCESSOR_NAME } from "./processor-name.ts";
import { FULL_VOLUME, muted, piezo, volume } from "./sound-settings.ts";
import workletUrl from "./worklet.ts?worker&url";

/** A gain that changed at once would click, as Howler's own volume() and mute() do. */
const FADE_SECONDS = 0.005;
/** A small piezo disc has no bass, and rings near 4 kHz. These are typical figures, not one machine's. */
const PIEZO_FILTERS: readonly BiquadFilterOptions[] = [
  { type: "highpass", frequency: 1200, Q: -3 },
  { type: "peaking", frequency: 4000, Q: 1.5, gain: 6 },
  { type: "lowpass", frequency: 9000, Q: -3 },
];
/** Leaves room for the ringing. */
const PIEZO_GAIN = 0.7;

export interface SoundLine {
  readonly port: MessagePort;
  readonly sampleRate: number;
}

/** The way to the sound card: a worklet that feeds Howler's master gain. */
export class Speaker {
  readonly muted = muted;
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
    muted.value = !muted.value;
  }
}

/** Keeps the node's gain at `level`, which reads signals. */
function follow(node: GainNode, level: () => number): GainNode {
  node.gain.setValueAtTime(level(), node.context.currentTime);
  effect(() => void node.gain.setTargetAtTime(level(), node.context.currentTime, FADE_SECONDS));
  return node;
}

function connectOutput(source: AudioNode): void {
  const { context } = source;
  // Loudness is heard more nearly as the root of the gain than as the gain.
  const master = follow(Howler.masterGain, () => (muted.value ? 0 : (volume.value / FULL_VOLUME) ** 2));
  source.connect(follow(new GainNode(context), () => (piezo.value ? 0 : 1))).connect(master);
  let filtered: AudioNode = source.connect(
    follow(new GainNode(context), () => (piezo.value ? PIEZO_GAIN : 0)),
  );
  for (const options of PIEZO_FILTERS) filtered = filtered.connect(new BiquadFilterNode(context, options));
  filtered.connect(master);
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
  connectOutput(node);
  return node;
}
