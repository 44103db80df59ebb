/** Plays a demo with the window's own loop, autosave and store until it is killed, and reports as it goes. */
import { writeSync } from "node:fs";
import { Store } from "../../electron/store.ts";
import { viewOf } from "../../engine/states/bytes.ts";
import { SavesService } from "../../renderer/saves/saves-service.ts";
import { PlayLoop } from "../../renderer/worker/play-loop.ts";
import { demoEmulator, demoFiles } from "./stored.ts";

/** No demo uses this part of its battery-backed memory. */
const STAMP_FROM_END = 0x100;
const REPORT_SECONDS = 0.02;

/** The loop yields through a channel. Node's, unlike a browser's, would let no timer or file operation in between. */
class YieldingChannel {
  readonly port1 = { onmessage(): void {} };
  readonly port2 = { postMessage: () => setImmediate(() => this.port1.onmessage()) };
}
Object.assign(globalThis, { MessageChannel: YieldingChannel });

const [folder, demo] = process.argv.slice(2);
const tell = (report: object): void => void writeSync(1, `${JSON.stringify(report)}\n`);

const emulator = demoEmulator(demo);
const seconds = (): number => emulator.toSeconds(emulator.tick);
const files = demoFiles(new Store(folder), emulator, (problem) => tell({ problem }));
const loop = new PlayLoop(emulator, () => {});
const service = new SavesService({
  emulator,
  loop,
  emit(event): void {
    if (event.kind !== "write") return;
    const moment = seconds();
    tell({ writing: moment });
    files.write(event.file, event.bytes);
    files.queue.flush().then(() => tell({ written: moment }));
  },
});
const { unusable } = service.begin(await files.readGame(), false);
service.carryOn();

const { battery } = emulator.machine;
const stamp = battery && viewOf(battery.subarray(-STAMP_FROM_END));
// Erased memory reads as NaN.
tell({ resumed: seconds(), stamp: stamp === undefined ? seconds() : stamp.getFloat64(0) || 0, unusable });

let reported = 0;
loop.afterTurn.add(() => {
  stamp?.setFloat64(0, seconds());
  if (seconds() - reported < REPORT_SECONDS) return;
  reported = seconds();
  tell({ reached: reported });
});
loop.obey({ kind: "pause", paused: false });
