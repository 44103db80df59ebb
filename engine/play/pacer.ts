/** After a longer stall, such as the computer's sleep, the rest is dropped instead of raced through. */
export const MAX_BACKLOG_SECONDS = 0.25;
/** A sound card's crystal is within a few parts in 10,000 of the system's clock. */
export const MAX_TRIM = 0.0008;
/** The surplus of buffered sound at which the trim reaches its limit. */
const FULL_TRIM_SECONDS = 0.01;

/**
 * Says how much emulated time is owed. The wall clock sets the pace, so it is right with no sound device;
 * the sound buffer's level trims it, so that the buffer neither drains nor fills over a long game.
 */
export class Pacer {
  /** In emulated seconds. */
  owed = 0;
  private rate = 1;
  private lastTime: number | undefined;

  /** `time` is the wall clock in seconds, from any origin. */
  advanceTo(time: number): void {
    const elapsed = Math.max(0, time - (this.lastTime ?? time));
    this.lastTime = time;
    this.owed = Math.min(this.owed + elapsed * this.rate, MAX_BACKLOG_SECONDS);
  }

  pay(seconds: number): void {
    this.owed -= seconds;
  }

  /** The time until the next `advanceTo` is not owed. */
  suspend(): void {
    this.lastTime = undefined;
    this.owed = 0;
  }

  /** Takes how many seconds of sound are buffered beyond the target; negative when short. */
  followSound(surplus: number): void {
    this.rate = 1 - MAX_TRIM * Math.max(-1, Math.min(1, surplus / FULL_TRIM_SECONDS));
  }
}
