import { type ReadonlySignal, signal } from "@preact/signals";
import { Listeners } from "../../cores/kit/listeners.ts";
import { heldOnPads, LEFT_TRIGGER, RIGHT_TRIGGER, START } from "../../engine/play/gamepad.ts";
import { type Command, findCommand } from "../commands/commands.ts";
import type { Controller } from "../controller.ts";
import type { Game } from "../game.ts";
import { secondGame } from "../link/second-player.ts";
import { dialogIsOpen } from "../ui/dialog.tsx";
import { toast } from "../ui/toast.tsx";
import { heldInputs, takesInput } from "./held-inputs.ts";

/** Browsers send no events for a gamepad's buttons. */
const POLL_MS = 8;
/** What these do unless they are bound to the machine. */
const COMMANDS: Readonly<Record<string, string>> = {
  [START]: "pause",
  [LEFT_TRIGGER]: "rewind",
  [RIGHT_TRIGGER]: "fast-forward-held",
};

export const padNames = signal<readonly string[]>([]);
/** Hears each part of a gamepad as it goes down. */
export const padPresses = new Listeners<(input: string) => void>();

export function connectedPads(): Gamepad[] {
  // The function is missing on a page that is not served securely.
  return [...(navigator.getGamepads?.() ?? [])].filter((pad): pad is Gamepad => pad?.connected === true);
}

/** Browsers wrap the name in vendor and product numbers. */
function nameOf({ id }: Gamepad): string {
  return id.replace(/\s*\(.*\)$|^[0-9a-f]+-[0-9a-f]+-/gi, "") || "A gamepad";
}

/** The gamepads that work one machine. */
class PadPlayer {
  private held: ReadonlySet<string> = new Set();
  private readonly heldCommands = new Map<string, Command>();

  constructor(
    private readonly controller: Controller,
    private readonly game: ReadonlySignal<Game | undefined>,
  ) {}

  follow(pads: readonly Gamepad[]): void {
    const before = this.held;
    this.held = heldOnPads(pads, before);
    for (const input of before) if (!this.held.has(input)) this.release(input);
    for (const input of this.held) if (!before.has(input)) this.press(input);
  }

  private press(input: string): void {
    for (const listener of padPresses.all) listener(input);
    const game = this.game.value;
    if (game === undefined || dialogIsOpen.value) return;
    heldInputs.add(input);
    const chord = game.keys.bindings.get(input);
    const command = chord === undefined ? findCommand(COMMANDS[input]) : undefined;
    if (chord !== undefined && takesInput(game)) game.keys.press(input, ...chord);
    if (command === undefined || command.enabled === false) return;
    this.heldCommands.set(input, command);
    this.controller.attempt(() => command.run());
  }

  private release(input: string): void {
    heldInputs.delete(input);
    this.game.value?.keys.release(input);
    this.heldCommands.get(input)?.release?.();
    this.heldCommands.delete(input);
  }
}

/** All gamepads work the one machine, or the first of them the first of two. They are polled only while there is one. */
export class Gamepads {
  private readonly first: PadPlayer;
  private readonly second: PadPlayer;
  private timer: ReturnType<typeof setInterval> | undefined;

  constructor(controller: Controller) {
    this.first = new PadPlayer(controller, controller.game);
    this.second = new PadPlayer(controller, secondGame);
  }

  listen(): void {
    window.addEventListener("gamepadconnected", ({ gamepad }) => this.plugged(gamepad, "connected"));
    window.addEventListener("gamepaddisconnected", ({ gamepad }) => this.plugged(gamepad, "disconnected"));
  }

  private plugged(pad: Gamepad, change: string): void {
    toast(`${nameOf(pad)} ${change}`);
    padNames.value = connectedPads().map(nameOf);
    clearInterval(this.timer);
    if (padNames.value.length > 0) this.timer = setInterval(() => this.poll(), POLL_MS);
    this.poll();
  }

  private poll(): void {
    // A gamepad reaches every window, so one without the focus must leave it to the other.
    const pads = document.hasFocus() ? connectedPads() : [];
    const forFirst = secondGame.value === undefined ? pads.length : 1;
    this.first.follow(pads.slice(0, forFirst));
    this.second.follow(pads.slice(forFirst));
  }
}
