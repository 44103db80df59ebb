/** The machine's keys, each held down for as long as any holder presses it. */
export interface Keys {
  /** A pause or a loss of focus lets go of every key, whoever holds it. */
  isHeld(key: string): boolean;
  press(holder: string, key: string): void;
  release(holder: string): void;
}

interface Touch {
  readonly key: string;
  readonly modifier: boolean;
  /** Whether lifting this finger leaves its modifier down. */
  latches: boolean;
}

/** What pointers do to a face's buttons. A tapped modifier stays down for one key, or until tapped again. */
export class Fingers {
  private readonly touches = new Map<string, Touch>();
  private readonly latched = new Set<string>();

  constructor(private readonly keys: Keys) {}

  /** A finger that is down already slides to the key. */
  down(finger: string, key: string, modifier: boolean): void {
    if (this.touches.get(finger)?.key === key) return;
    this.up(finger);
    if (!modifier) for (const touch of this.touches.values()) touch.latches = false;
    const wasLatched = this.latched.has(key) && this.keys.isHeld(key);
    this.touches.set(finger, { key, modifier, latches: modifier && !wasLatched });
    this.keys.press(`finger:${finger}`, key);
    this.unlatch(key);
  }

  up(finger: string): void {
    const touch = this.touches.get(finger);
    if (touch === undefined) return;
    this.touches.delete(finger);
    if (touch.latches && this.keys.isHeld(touch.key)) {
      this.latched.add(touch.key);
      this.keys.press(`latch:${touch.key}`, touch.key);
    }
    this.keys.release(`finger:${finger}`);
    if (!touch.modifier) this.spendLatches();
  }

  spendLatches(): void {
    for (const key of this.latched) this.unlatch(key);
  }

  liftAll(): void {
    for (const finger of this.touches.keys()) this.up(finger);
    this.spendLatches();
  }

  private unlatch(key: string): void {
    if (this.latched.delete(key)) this.keys.release(`latch:${key}`);
  }
}
