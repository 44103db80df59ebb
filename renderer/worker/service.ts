import type { Emulator } from "../../engine/emulator.ts";
import type { PlayLoop } from "./play-loop.ts";

/**
 * A service is a feature's half in the worker: a class, listed in services.ts and constructed with this
 * and its ServiceHost before the machine first runs. The page calls its methods through `Game.call`,
 * between two turns.
 */
export interface ServiceContext<Event = never> {
  readonly emulator: Emulator;
  readonly loop: PlayLoop;
  /** Reaches the page's `Game.listen`. */
  emit(event: Event): void;
}
