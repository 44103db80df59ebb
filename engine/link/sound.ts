import type { StopListening } from "../../cores/kit/listeners.ts";
import type { SampleListener } from "../../cores/kit/resampler.ts";
import type { Link } from "./link.ts";

/** The sound of both machines as one stream. Whichever is ahead waits for the other. */
export function onMixedSound(link: Link, sampleRate: number, listener: SampleListener): StopListening {
  const waiting: number[][] = [[], []];
  function mix(): void {
    const count = Math.min(...waiting.map(({ length }) => length));
    if (count === 0) return;
    const [first, second] = waiting.map((samples) => samples.splice(0, count));
    listener(Float32Array.from(first, (sample, index) => Math.max(-1, Math.min(1, sample + second[index]))));
  }
  const subscriptions = link.emulators.map((emulator, side) =>
    emulator.onSound(sampleRate, (block) => {
      waiting[side].push(...block);
      mix();
    }),
  );
  subscriptions.push(
    link.afterJump(() => {
      for (const samples of waiting) samples.length = 0;
    }),
  );
  return () => {
    for (const stop of subscriptions) stop();
  };
}
