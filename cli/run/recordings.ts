import { existsSync } from "node:fs";
import type { Display } from "../../cores/kit/display.ts";
import { InputError } from "../../cores/kit/input-error.ts";
import { onDistinctFrame } from "../../engine/distinct-frames.ts";
import type { Emulator } from "../../engine/emulator.ts";
import { MAX_WAV_SAMPLES, WAV_SAMPLE_RATE, wavHeader, wavSamples } from "../../engine/wav.ts";
import { readInputFile } from "../files.ts";
import { OutputFile } from "../output-file.ts";
import { parseScale } from "./arguments.ts";

const MAX_SCREENSHOT_WIDTH = 8192;

export interface RecordingOptions {
  readonly battery?: string;
  readonly screenshot?: string;
  readonly scale?: string;
  readonly frames?: string;
  readonly wav?: string;
}

/** The files that a run writes. None replaces an existing file until the run has ended well. */
export class Recordings {
  private readonly files: OutputFile[] = [];
  private readonly finishers: (() => void)[] = [];
  private readonly origin: number;

  constructor(private readonly emulator: Emulator) {
    this.origin = emulator.tick;
  }

  /** `seconds` is the longest that the run may take. */
  async start(options: RecordingOptions, seconds: number): Promise<void> {
    if (options.battery !== undefined) this.keepBattery(options.battery);
    if (options.screenshot !== undefined) await this.keepScreenshot(options.screenshot, options.scale ?? "1");
    if (options.frames !== undefined) this.recordFrames(options.frames);
    if (options.wav !== undefined) this.recordSound(options.wav, seconds);
  }

  commit(): void {
    for (const finish of this.finishers) finish();
    for (const file of this.files) file.commit();
  }

  discard(): void {
    for (const file of this.files) file.discard();
  }

  private open(path: string): OutputFile {
    const file = new OutputFile(path);
    this.files.push(file);
    return file;
  }

  private display(option: string): Display {
    const { display, description } = this.emulator.machine;
    if (display === undefined)
      throw new InputError(`The ${description.name} has no screen.`, `Leave out ${option}.`);
    return display;
  }

  private keepBattery(path: string): void {
    const battery = this.emulator.battery;
    if (existsSync(path)) this.emulator.loadBattery(readInputFile(path));
    const file = this.open(path);
    this.finishers.push(() => file.append(battery));
  }

  private async keepScreenshot(path: string, scaleText: string): Promise<void> {
    const display = this.display("--screenshot");
    const scale = parseScale(scaleText, Math.floor(MAX_SCREENSHOT_WIDTH / display.screen.width));
    const { encodeScreenshot } = await import("../../engine/screenshot.ts");
    const file = this.open(path);
    this.finishers.push(() => file.append(encodeScreenshot(display.screen, display.frame.dots, scale)));
  }

  private recordFrames(path: string): void {
    const display = this.display("--frames");
    const file = this.open(path);
    onDistinctFrame(display, (sha1, tick) => {
      file.append(`${JSON.stringify({ t: this.emulator.toSeconds(tick - this.origin), sha1 })}\n`);
    });
  }

  private recordSound(path: string, seconds: number): void {
    const wanted = Math.round(seconds * WAV_SAMPLE_RATE);
    if (wanted > MAX_WAV_SAMPLES && Number.isFinite(wanted)) {
      const maxSeconds = Math.floor(MAX_WAV_SAMPLES / WAV_SAMPLE_RATE);
      throw new InputError(`A WAV file holds at most ${maxSeconds} seconds.`, "Shorten the run.");
    }
    const limit = Math.min(wanted, MAX_WAV_SAMPLES);
    const file = this.open(path);
    let written = 0;
    file.append(wavHeader(limit));
    this.emulator.onSound(WAV_SAMPLE_RATE, (block) => {
      // The last instruction may end a few samples after the run does.
      const samples = block.subarray(0, limit - written);
      file.append(wavSamples(samples));
      written += samples.length;
    });
    this.finishers.push(() => file.rewriteStart(wavHeader(written)));
  }
}
