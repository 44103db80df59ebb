/** The key that stands for a machine's shock sensor. */
export const SHAKE_KEY = "shock";

/** In m/s², gravity left out. A flick of the wrist passes the first; walking stays under the second. */
const JOLT = 14;
const CALM = 7;

/** Finds shakes in the readings of the computer's own accelerometer. */
export class ShakeDetector {
  private shaking = false;

  /** True once for each jolt. */
  feel(x: number, y: number, z: number): boolean {
    const wasShaking = this.shaking;
    this.shaking = Math.hypot(x, y, z) > (wasShaking ? CALM : JOLT);
    return this.shaking && !wasShaking;
  }
}
