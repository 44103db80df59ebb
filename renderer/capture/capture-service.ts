import { InputError } from "../../cores/kit/input-error.ts";
import type { ServiceContext } from "../worker/service.ts";
import { recordGif, recordTest, recordWav } from "./recordings.ts";

const RECORDERS = { gif: recordGif, wav: recordWav, spec: recordTest };

export type RecordingKind = keyof typeof RECORDERS;

/** Emits the kind of a recording that has reached its limit. */
export class CaptureService {
  private readonly running = new Map<RecordingKind, () => Promise<Uint8Array>>();

  constructor(private readonly context: ServiceContext<RecordingKind>) {}

  start(kind: RecordingKind): void {
    const { emulator, emit } = this.context;
    if (!this.running.has(kind))
      this.running.set(
        kind,
        RECORDERS[kind](emulator, () => emit(kind)),
      );
  }

  stop(kind: RecordingKind): Promise<Uint8Array> {
    const finish = this.running.get(kind);
    if (finish === undefined) throw new InputError("Nothing is being recorded.");
    this.running.delete(kind);
    return finish();
  }
}
