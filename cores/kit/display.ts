import type { ScreenDescription } from "./description.ts";
import { Listeners, type StopListening } from "./listeners.ts";

/** The picture at one LCD refresh, before blending and contrast. */
export interface Frame {
  /** A level for each dot, row by row; 0 is clear. Hashes and screenshots use this alone. */
  readonly dots: Uint8Array;
  /** 0 or 1 for each of the screen's segments. */
  readonly segments: Uint8Array;
  /** How dark the contrast setting makes a clear dot and a fully set one, from 0 to 1. */
  clearDarkness: number;
  setDarkness: number;
  backlight: boolean;
}

/** The frame is reused: copy what must outlive the call. With `changed` false it is as it was last time. */
export type RefreshListener = (frame: Frame, tick: number, changed: boolean) => void;

/**
 * A machine latches its picture at each refresh in its own packed form, as part of its state. That is
 * unpacked into a frame only when someone looks.
 */
export class Display {
  private readonly listeners = new Listeners<RefreshListener>();
  private readonly current: Frame;
  private stale = true;
  private unreported = true;

  constructor(
    readonly screen: ScreenDescription,
    private readonly unpack: (frame: Frame) => void,
  ) {
    this.current = {
      dots: new Uint8Array(screen.width * screen.height),
      segments: new Uint8Array(screen.segments?.length ?? 0),
      clearDarkness: 0,
      setDarkness: 1,
      backlight: false,
    };
  }

  /** The picture at the latest refresh. */
  get frame(): Frame {
    if (this.stale) this.unpack(this.current);
    this.stale = false;
    return this.current;
  }

  get watched(): boolean {
    return this.listeners.any;
  }

  onRefresh(listener: RefreshListener): StopListening {
    this.unreported = true;
    return this.listeners.add(listener);
  }

  /** The latched picture may have changed, at a refresh or by loading a state. */
  invalidate(): void {
    this.stale = true;
    this.unreported = true;
  }

  refreshed(tick: number): void {
    if (!this.listeners.any) return;
    const changed = this.unreported;
    this.unreported = false;
    for (const listener of this.listeners.all) listener(this.frame, tick, changed);
  }
}
