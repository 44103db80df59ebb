import type { Emulator } from "../emulator.ts";
import { runToRefresh } from "./frame-step.ts";
import { type Gesture, LiveInput } from "./live-input.ts";
import { Pacer } from "./pacer.ts";
import { type Picture, PictureBlender } from "./picture.ts";

const SLICE_SECONDS = 0.01;
/** A machine that the host cannot keep up with must still leave room for input and pictures. */
const MAX_TURN_SECONDS = 0.02;
/** A program that floods its console keeps only this much between two looks at it. */
const MAX_SERIAL_BYTES = 0x10000;

export interface HostClock {
  /** Steady, in seconds from any origin. */
  now(): number;
  /** Wall-clock time where the user is. */
  secondsSince2000(): number;
}

/** Runs the machine in the player's place, as a debugger or a link must. */
export interface Driver {
  /** False if it stopped before the tick `end`. */
  runUntil(end: number): boolean;
  stepFrame(): void;
}

/** An emulator running in real time. Its owner calls `catchUp` often and takes what has come out. */
export class Player {
  readonly pacer = new Pacer();
  /** False while a replay gives the inputs. */
  takesInput = true;
  driver: Driver | undefined;
  private input: LiveInput;
  private readonly blender: PictureBlender | undefined;
  private readonly decoder = new TextDecoder();
  private serial: number[] = [];
  private readonly heldKeys = new Set<string>();
  private jumped = false;

  constructor(
    readonly emulator: Emulator,
    private readonly clock: HostClock,
  ) {
    const { description, display, serial } = emulator.machine;
    this.input = new LiveInput(emulator, description.typing);
    this.blender = display && new PictureBlender(display.screen);
    display?.onRefresh((frame, _tick, changed) => this.blender?.add(frame, changed));
    serial?.add((byte) => {
      if (this.serial.push(byte) === 2 * MAX_SERIAL_BYTES) this.serial = this.serial.slice(MAX_SERIAL_BYTES);
    });
    emulator.afterJump(() => {
      this.jumped = true;
      this.input = new LiveInput(emulator, description.typing);
      // The glass settles on the new moment, even if the machine does not run on from it.
      if (display === undefined) return;
      for (let count = 0; count < display.screen.blendRefreshes; count++)
        this.blender?.add(display.frame, true);
    });
    this.giveDate();
  }

  /** Runs the emulated time that is owed, or as much as fits in one turn. True if none is left over. */
  catchUp(): boolean {
    const { emulator, pacer, clock } = this;
    const began = clock.now();
    pacer.advanceTo(began);
    this.pressHeldKeys();
    do {
      const ticks = emulator.toTicks(Math.min(pacer.owed, SLICE_SECONDS));
      if (ticks <= 0 || !this.runUntil(emulator.tick + ticks)) return true;
      pacer.pay(emulator.toSeconds(ticks));
    } while (clock.now() - began < MAX_TURN_SECONDS);
    return false;
  }

  stepFrame(): void {
    this.pressHeldKeys();
    if (this.driver === undefined) runToRefresh(this.emulator);
    else this.driver.stepFrame();
  }

  perform(gesture: Gesture): void {
    if (gesture.kind === "key") this.heldKeys[gesture.down ? "add" : "delete"](gesture.key);
    if (this.takesInput) this.input.perform(gesture);
  }

  reset(): void {
    if (!this.takesInput) return;
    this.emulator.queue({ kind: "reset" });
    this.giveDate();
  }

  /** Undefined while the picture is still. */
  takePicture(): Picture | undefined {
    return this.blender?.take();
  }

  takeSerialText(): string {
    return this.decoder.decode(Uint8Array.from(this.serial.splice(0)), { stream: true });
  }

  giveDate(): void {
    if (!this.emulator.machine.description.keepsDate || !this.takesInput) return;
    this.emulator.queue({ kind: "date", secondsSince2000: this.clock.secondsSince2000() });
  }

  /** A load or a rewind lets go of the machine's keys, but the player may be holding some throughout. */
  pressHeldKeys(): void {
    if (!this.jumped) return;
    this.jumped = false;
    for (const key of this.heldKeys) this.perform({ kind: "key", key, down: true });
  }

  private runUntil(end: number): boolean {
    return this.driver?.runUntil(end) ?? this.emulator.runUntil(end) === "time";
  }
}
