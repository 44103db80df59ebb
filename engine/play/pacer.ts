/** After a longer stall, such as the computer's sleep, the rest is dropped instead of raced through. */
export const MAX_BACKLOG_SECONDS = 0.25;
/** A system may wake a hidden window only once a second, and nobody sees the race. */
const MAX_HIDDEN_BACKLOG_SECONDS = 5;
/** A sound card's crystal is within a few parts in 10,000 of the system's clock. */
const MAX_TRIM = 0.0005;
/** The surplus of buffered sound at which the trim reaches its limit. */
const FULL_TRIM_SECONDS = 0.005;

/**
 * Says how much emulated time is owed. The wall clock sets the pace, so it is right on any monitor and with
 * no sound device; the sound buffer's level trims it, so that the buffer neither drains nor fills.
 */
export class Pacer {
  /** In emulated seconds. */
  owed = 0;
  hidden = false;
  private speed = 1;
  private trim = 1;
  private lastTime: number | undefined;

  /** `time` is the wall clock in seconds, from any origin. */
  advanceTo(time: number): void {
    const elapsed = Math.max(0, time - (this.lastTime ?? time));
    const limit = this.hidden ? MAX_HIDDEN_BACKLOG_SECONDS : MAX_BACKLOG_SECONDS;
    this.lastTime = time;
    this.owed = Math.min(this.owed + elapsed * this.speed * this.trim, limit * this.speed);
  }

  pay(seconds: number): void {
    this.owed -= seconds;
  }

  /** The time until the next `advanceTo` is not owed. */
  suspend(): void {
    this.lastTime = undefined;
    this.owed = 0;
  }

  /** In times real time. What a fast forward could not keep up with is forgotten. */
  setSpeed(speed: number): void {
    if (speed !== this.speed) this.owed = 0;
    this.speed = speed;
  }

  /** Takes how many seconds of sound are buffered beyond the target; negative when short. */
  followSound(surplus: number): void {
    this.trim = 1 - MAX_TRIM * Math.max(-1, Math.min(1, surplus / FULL_TRIM_SECONDS));
  }
}
