import type { Input } from "../../cores/kit/machine.ts";
import type { Emulator } from "../emulator.ts";

/** Programs poll and debounce their keys, and would miss a press or a release shorter than these. */
const LEAST_HOLD_SECONDS = 0.07;
const LEAST_GAP_SECONDS = 0.03;
/** On a keyboard each stroke gets a scan of its own, so that strokes arrive in order. */
const STROKE_SPACING_SECONDS = 0.025;
/** A repeating host key is ignored while this much typing is still waiting. */
const MAX_REPEAT_BACKLOG_SECONDS = 0.05;

/** What a player does, as it happens. */
export type Gesture =
  | Extract<Input, { kind: "key" | "pen" | "serial" }>
  | { readonly kind: "character"; readonly character: string; readonly repeat: boolean };

interface Contact {
  readonly down: boolean;
  /** The first tick at which it may change again. */
  readonly settled: number;
}

const OPEN: Contact = { down: false, settled: 0 };

/** Stamps a player's gestures with emulated time, stretching those too brief for the machine to notice. */
export class LiveInput {
  private readonly keys = new Map<string, Contact>();
  private pen = OPEN;
  private lastPenTick = 0;
  private nextStrokeTick = 0;

  constructor(
    private readonly emulator: Pick<Emulator, "tick" | "toTicks" | "queue">,
    private readonly typing?: Readonly<Record<string, readonly string[]>>,
  ) {}

  perform(gesture: Gesture): void {
    if (gesture.kind === "key") this.setKey(gesture.key, gesture.down);
    else if (gesture.kind === "character") this.type(gesture.character, gesture.repeat);
    else if (gesture.kind === "pen") this.movePen(gesture);
    else this.emulator.queue(gesture);
  }

  private setKey(key: string, down: boolean): void {
    const contact = this.keys.get(key) ?? OPEN;
    if (contact.down === down) return;
    const tick = Math.max(this.emulator.tick, contact.settled, this.nextStrokeTick);
    this.keys.set(key, this.contactFrom(tick, down));
    this.emulator.queue({ kind: "key", key, down }, tick);
    if (this.typing !== undefined) this.nextStrokeTick = tick + this.emulator.toTicks(STROKE_SPACING_SECONDS);
  }

  private type(character: string, repeat: boolean): void {
    const backlog = this.nextStrokeTick - this.emulator.tick;
    if (repeat && backlog > this.emulator.toTicks(MAX_REPEAT_BACKLOG_SECONDS)) return;
    const chord = (this.typing?.[character] ?? []).filter((key) => !this.keys.get(key)?.down);
    for (const key of chord) this.setKey(key, true);
    for (const key of chord.toReversed()) this.setKey(key, false);
  }

  private movePen(input: Extract<Input, { kind: "pen" }>): void {
    const changes = input.down !== this.pen.down;
    const tick = Math.max(this.emulator.tick, this.lastPenTick, changes ? this.pen.settled : 0);
    if (changes) this.pen = this.contactFrom(tick, input.down);
    this.lastPenTick = tick;
    this.emulator.queue(input, tick);
  }

  private contactFrom(tick: number, down: boolean): Contact {
    return { down, settled: tick + this.emulator.toTicks(down ? LEAST_HOLD_SECONDS : LEAST_GAP_SECONDS) };
  }
}
