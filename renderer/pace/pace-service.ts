import type { ServiceContext } from "../worker/service.ts";

/** How fast the machine runs. */
export class PaceService {
  constructor(private readonly context: ServiceContext) {}

  /** In times real time. */
  setSpeed(speed: number): void {
    const { player, sound } = this.context.loop;
    player.pacer.setSpeed(speed);
    sound.setSpeed(speed);
  }

  setHidden(hidden: boolean): void {
    this.context.loop.player.pacer.hidden = hidden;
  }

  stepFrame(): void {
    this.context.loop.stepFrame();
  }

  /** Emulated time, for the benchmark and the tests. */
  seconds(): number {
    const { emulator } = this.context;
    return emulator.toSeconds(emulator.tick);
  }
}
