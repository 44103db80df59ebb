import { existsSync } from "node:fs";
import { InputError } from "../../cores/kit/input-error.ts";
import { Emulator } from "../../engine/emulator.ts";
import type { MachineOptions } from "../../engine/family.ts";
import type { ReplayPlayer } from "../../engine/replay/player.ts";
import type { Rom } from "../../engine/rom.ts";
import { type MachineChoiceOptions, openRom } from "../open-rom.ts";
import { kindOfSource } from "../open-state.ts";
import { batteryIsWholeState } from "./battery.ts";
import { setAsideIfDamaged } from "./damaged-battery.ts";
import type { InputOptions } from "./inputs.ts";

export interface StartOptions extends MachineChoiceOptions, InputOptions {
  readonly loadState?: string;
  readonly replay?: string;
  readonly force?: boolean;
  readonly battery?: string;
  readonly compile?: boolean;
}

export interface Start {
  readonly emulator: Emulator;
  /** Whether it came from `--load-state` or `--replay`. */
  readonly resumed: boolean;
  readonly player?: ReplayPlayer;
}

/** Gives the machine's options once its ROM is known. It is called once. */
export type Equip = (rom: Rom) => MachineOptions;

/** Starts from power-on, a state or a replay. `name` is a ROM, or a state or a replay of one of our demos. */
export async function startEmulator(name: string, options: StartOptions, equip: Equip): Promise<Start> {
  const start = await openStart(name, options, equip);
  if (options.compile === false) start.emulator.useCompiler(undefined);
  return start;
}

async function openStart(name: string, options: StartOptions, equip: Equip): Promise<Start> {
  const kind = kindOfSource(name);
  const states = [options.loadState, kind === "state" ? name : undefined].filter(
    (each) => each !== undefined,
  );
  const replays = [options.replay, kind === "replay" ? name : undefined].filter((each) => each !== undefined);
  if (states.length + replays.length > 1) {
    throw new InputError(
      "A run starts from only one state or replay.",
      "Name the ROM first, and then one of them.",
    );
  }
  const romName = kind === undefined ? name : undefined;
  if (states.length + replays.length > 0) {
    // Imported here because its schema library is slow to load.
    const { fromReplay, fromState } = await import("./resume.ts");
    return states.length > 0
      ? fromState(states[0], romName, options, equip)
      : fromReplay(replays[0], romName, options, equip);
  }

  const rom = await openRom(name, options);
  const emulator = new Emulator(rom, equip(rom));
  const { battery, force } = options;
  if (battery !== undefined && !emulator.machine.description.canExit)
    await setAsideIfDamaged(emulator, battery);
  if (battery !== undefined && batteryIsWholeState(emulator)) {
    const { wakePet } = await import("./resume.ts");
    return { emulator: existsSync(battery) ? wakePet(emulator, battery, options) : emulator, resumed: false };
  }
  if (force) throw new InputError("--force has no state to load.", "Give it with --load-state or --replay.");
  return { emulator, resumed: false };
}
