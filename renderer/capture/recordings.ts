import { InputError } from "../../cores/kit/input-error.ts";
import type { Emulator } from "../../engine/emulator.ts";
import { MIB } from "../../engine/limits.ts";
import { PictureBlender } from "../../engine/play/picture.ts";
import { recordSpec } from "../../engine/specs/record-spec.ts";
import { WAV_SAMPLE_RATE, wavHeader, wavSamples } from "../../engine/wav.ts";
import { GifFilm } from "./gif-film.ts";
import { GifPainter } from "./gif-painter.ts";

/** A recording is held in memory until it stops. */
const MAX_SOUND_SAMPLES = 20 * 60 * WAV_SAMPLE_RATE;
const MAX_GIF_BYTES = 64 * MIB;
const LEAST_FRAME_SECONDS = 0.025;
/** A longer gap between refreshes is a loaded state, or a screen that was off. */
const GREATEST_GAP_SECONDS = 0.25;

/** Starts recording in emulated time, whatever the speed and the volume. Its result stops and gives the file. */
export type Recorder = (emulator: Emulator, onFull: () => void) => () => Promise<Uint8Array>;

export const recordWav: Recorder = (emulator, onFull) => {
  const blocks: Uint8Array[] = [];
  let samples = 0;
  const stop = emulator.onSound(WAV_SAMPLE_RATE, (block) => {
    if (samples >= MAX_SOUND_SAMPLES) return;
    blocks.push(wavSamples(block));
    samples += block.length;
    if (samples >= MAX_SOUND_SAMPLES) onFull();
  });
  return async () => {
    stop();
    return new Uint8Array(await new Blob([wavHeader(samples), ...blocks] as BlobPart[]).arrayBuffer());
  };
};

export const recordTest: Recorder = (emulator, onFull) => {
  const finish = recordSpec(emulator, onFull);
  return async () => new TextEncoder().encode(finish());
};

export const recordGif: Recorder = (emulator, onFull) => {
  const { display } = emulator.machine;
  if (display === undefined) throw new InputError("This machine has no screen to record.");
  const blender = new PictureBlender(display.screen);
  const painter = new GifPainter(display.screen);
  const film = new GifFilm(painter.width, painter.height);
  let refreshes = 0;
  let lastTick = emulator.tick;
  let seconds = 0;
  let frameDue = 0;
  const stop = display.onRefresh((frame, tick, changed) => {
    if (film.bytes >= MAX_GIF_BYTES) return;
    blender.add(frame, changed || refreshes === 0);
    // The first pictures would fade in from a blank screen.
    const settling = ++refreshes < display.screen.blendRefreshes;
    if (!settling)
      seconds += Math.min(Math.max(0, emulator.toSeconds(tick - lastTick)), GREATEST_GAP_SECONDS);
    lastTick = tick;
    const picture = settling || seconds < frameDue ? undefined : blender.take();
    if (picture === undefined) return;
    film.add(painter.paint(picture), seconds);
    frameDue = seconds + LEAST_FRAME_SECONDS;
    if (film.bytes >= MAX_GIF_BYTES) onFull();
  });
  return async () => {
    stop();
    if (frameDue === 0)
      throw new InputError("No picture was recorded.", "Let the game run while it records.");
    return film.finish(seconds);
  };
};
