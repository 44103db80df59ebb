import { RumbleMeter } from "../../engine/play/rumble.ts";
import type { ServiceContext } from "../worker/service.ts";

const REPORT_MS = 30;

/** Tells the page the motor's strength for as long as it runs, and once more when it has stopped. */
export class RumbleService {
  private due = 0;
  private running = false;

  constructor(private readonly context: ServiceContext<number>) {
    const meter = RumbleMeter.of(context.emulator);
    if (meter !== undefined) context.loop.afterTurn.add(() => this.report(meter));
  }

  private report(meter: RumbleMeter): void {
    if (performance.now() < this.due) return;
    this.due = performance.now() + REPORT_MS;
    const strength = meter.take();
    if (strength > 0 || this.running) this.context.emit(strength);
    this.running = strength > 0;
  }
}
