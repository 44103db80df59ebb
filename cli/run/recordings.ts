import type { Display } from "../../cores/kit/display.ts";
import { InputError } from "../../cores/kit/input-error.ts";
import type { ProgramInfo } from "../../engine/debugger/program-info.ts";
import { onDistinctFrame } from "../../engine/distinct-frames.ts";
import type { Emulator } from "../../engine/emulator.ts";
import { toLink } from "../../engine/states/code.ts";
import { MAX_WAV_SAMPLES, WAV_SAMPLE_RATE, wavHeader, wavSamples } from "../../engine/wav.ts";
import type { DiskFile } from "../disk-file.ts";
import { OutputFile, type OutputOptions } from "../output-file.ts";
import { parseScale } from "./arguments.ts";
import { connectBattery } from "./battery.ts";
import type { MeasurementOptions } from "./measurements.ts";

const MAX_SCREENSHOT_WIDTH = 8192;
/** The sound filter forgets what came more than this long ago. */
const SOUND_MEMORY_SECONDS = 1;

export interface RecordingOptions extends MeasurementOptions {
  readonly battery?: string;
  readonly saveState?: string;
  readonly saveLink?: string;
  readonly record?: string;
  readonly screenshot?: string;
  readonly scale?: string;
  readonly frames?: string;
  readonly wav?: string;
  readonly history?: string;
  readonly historyRows?: string;
  readonly vcd?: string;
  readonly signal?: readonly string[];
}

/** The files that a run writes. None replaces an existing file until the run has ended well. */
export class Recordings {
  private readonly files: OutputFile[] = [];
  private readonly finishers: (() => void)[] = [];
  private readonly origin: number;

  /** `resumed` says that the run starts from a state. */
  constructor(
    private readonly emulator: Emulator,
    private readonly resumed: boolean,
    private readonly loadProgramInfo: () => Promise<ProgramInfo>,
  ) {
    this.origin = emulator.tick;
  }

  /** `seconds` is the longest that the run may take. */
  async start(options: RecordingOptions, seconds: number): Promise<void> {
    if (options.battery !== undefined) await this.keepBattery(options.battery);
    if (options.saveState !== undefined) await this.keepState(options.saveState);
    if (options.saveLink !== undefined) await this.keepLink(options.saveLink);
    if (options.record !== undefined) await this.recordReplay(options.record);
    if (options.screenshot !== undefined) await this.keepScreenshot(options.screenshot, options.scale ?? "1");
    if (options.frames !== undefined) this.recordFrames(options.frames);
    if (options.history !== undefined) await this.keepHistory(options.history, options.historyRows);
    if (options.vcd !== undefined) {
      const { recordVcd } = await import("./vcd.ts");
      this.finishers.push(recordVcd(this.emulator, this.open(options.vcd), options.signal ?? []));
    } else if (options.signal !== undefined) throw new InputError("--signal needs --vcd.");
    if (options.wav !== undefined) this.recordSound(options.wav, seconds);
    else if (options.saveState !== undefined) this.listenAtEnd(seconds);
  }

  /** Starts the coverage and the profile, if they are wanted. `name` is the ROM as the user gave it. */
  async measure(name: string, options: MeasurementOptions): Promise<void> {
    const paths = [...(options.coverage ?? []), ...(options.profile ?? [])];
    if (paths.length === 0) return;
    const finish = (await import("./measurements.ts")).startMeasuring(name, this.emulator, options);
    // Opened and dropped, so that a bad path fails before the run.
    for (const path of paths) new OutputFile(path).discard();
    this.finishers.push(() => {
      for (const { path, content } of finish()) this.open(path).append(content);
    });
  }

  /** The card and the RAM that may cache it are both written before either file is replaced. */
  keepCard(card: DiskFile): void {
    this.finishers.push(() => {
      if (card.changed) card.copyTo(this.open(card.path, { keepsPrevious: true }));
    });
  }

  commit(): void {
    for (const finish of this.finishers) finish();
    for (const file of this.files) file.commit();
  }

  discard(): void {
    for (const file of this.files) file.discard();
  }

  private open(path: string, options?: OutputOptions): OutputFile {
    const file = new OutputFile(path, options);
    this.files.push(file);
    return file;
  }

  private display(option: string): Display {
    const { display, description } = this.emulator.machine;
    if (display === undefined)
      throw new InputError(`The ${description.name} has no screen.`, `Leave out ${option}.`);
    return display;
  }

  private writeAtEnd(path: string, content: () => Uint8Array | string, options?: OutputOptions): void {
    const file = this.open(path, options);
    this.finishers.push(() => file.append(content()));
  }

  private async keepBattery(path: string): Promise<void> {
    const content = await connectBattery(this.emulator, path, this.resumed);
    if (content !== undefined) this.writeAtEnd(path, content, { keepsPrevious: true });
  }

  private async keepState(path: string): Promise<void> {
    const { saveState } = await import("../../engine/states/state.ts");
    this.writeAtEnd(path, () => saveState(this.emulator));
  }

  private async keepLink(path: string): Promise<void> {
    const { saveStateCode } = await import("../../engine/states/state.ts");
    const link = (): string => `${toLink(saveStateCode(this.emulator))}\n`;
    link(); // A machine that is too large for one is refused now, not after the run.
    this.writeAtEnd(path, link);
  }

  private async recordReplay(path: string): Promise<void> {
    const { ReplayRecorder } = await import("../../engine/replay/recorder.ts");
    const recorder = new ReplayRecorder(this.emulator);
    this.writeAtEnd(path, () => recorder.finish());
  }

  /** Gives the state the sound filter's values, so that a later `--wav` carries on as if uncut. */
  private listenAtEnd(seconds: number): void {
    const { emulator } = this;
    const start = this.origin + emulator.toTicks(Math.max(0, seconds - SOUND_MEMORY_SECONDS));
    emulator.at(start, () => emulator.onSound(WAV_SAMPLE_RATE, () => undefined));
  }

  private async keepScreenshot(path: string, scaleText: string): Promise<void> {
    const display = this.display("--screenshot");
    const scale = parseScale(scaleText, Math.floor(MAX_SCREENSHOT_WIDTH / display.screen.width));
    const { encodeScreenshot } = await import("../../engine/screenshot.ts");
    this.writeAtEnd(path, () => encodeScreenshot(display.screen, display.frame.dots, scale));
  }

  private async keepHistory(path: string, rows?: string): Promise<void> {
    const { recordHistory, writeHistory } = await import("./history.ts");
    const view = recordHistory(this.emulator, await this.loadProgramInfo(), rows);
    const file = this.open(path);
    this.finishers.push(() => writeHistory(view(), file, path));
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
    const file = this.open(path);
    let written = 0;
    // Reused, since V8 lets tens of MiB of spent buffers gather.
    let bytes: Uint8Array | undefined;
    file.append(wavHeader(Math.min(wanted, MAX_WAV_SAMPLES)));
    this.emulator.onSound(WAV_SAMPLE_RATE, (block) => {
      const samples = block.subarray(0, MAX_WAV_SAMPLES - written);
      bytes = wavSamples(samples, bytes);
      file.append(bytes);
      written += samples.length;
    });
    this.finishers.push(() => file.writeAt(0, wavHeader(written)));
  }
}
