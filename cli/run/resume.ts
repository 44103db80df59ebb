import { InputError } from "../../cores/kit/input-error.ts";
import type { Emulator } from "../../engine/emulator.ts";
import { ReplayPlayer } from "../../engine/replay/player.ts";
import { readReplay } from "../../engine/replay/replay.ts";
import { type Rom, UnrecognisedRomError } from "../../engine/rom.ts";
import { loadState, openState } from "../../engine/states/load.ts";
import { emulatorFor, familyOf, romFor } from "../../engine/states/match.ts";
import { readState, type State } from "../../engine/states/state.ts";
import { openRom } from "../open-rom.ts";
import { readStateSource } from "../open-state.ts";
import type { Equip, Start, StartOptions } from "./start.ts";

export async function fromState(
  source: string,
  romName: string | undefined,
  options: StartOptions,
  equip: Equip,
): Promise<Start> {
  const state = readState(readStateSource(source));
  const emulator = await machineFor(state, romName, options, equip);
  loadState(emulator, state, options);
  return { emulator, resumed: true };
}

export async function fromReplay(
  source: string,
  romName: string | undefined,
  options: StartOptions,
  equip: Equip,
): Promise<Start> {
  if (options.press ?? options.tap ?? options.type ?? options.serialIn ?? options.clock) {
    throw new InputError(
      "A replay brings its own inputs.",
      "Leave out --press, --tap, --type, --serial-in and --clock.",
    );
  }
  const replay = readReplay(readStateSource(source));
  const emulator = await machineFor(replay.start, romName, options, equip);
  return { emulator, resumed: true, player: new ReplayPlayer(emulator, replay, options) };
}

/** A pet's battery save is a state. */
export function wakePet(
  { rom, options: machineOptions }: Emulator,
  path: string,
  options: StartOptions,
): Emulator {
  const state = readState(readStateSource(path));
  return openState(state, {
    rom,
    machineOptions,
    force: options.force,
    keepMachine: choosesMachine(options),
  });
}

function choosesMachine({ machine, device }: StartOptions): boolean {
  return machine !== undefined || device !== undefined;
}

async function machineFor(
  state: State,
  romName: string | undefined,
  options: StartOptions,
  equip: Equip,
): Promise<Emulator> {
  const keepMachine = choosesMachine(options);
  if (romName === undefined && keepMachine)
    throw new InputError(`${state.name} names its own machine.`, "Leave out --machine and --device.");
  const given = romName === undefined ? undefined : await openRomFor(state, romName, options);
  const open = { force: options.force, keepMachine };
  const rom = romFor(state, { ...open, rom: given });
  return emulatorFor(state, { ...open, rom, machineOptions: equip(rom) });
}

/** A raw image that needed --machine when the state was made does not need it again. */
async function openRomFor(state: State, name: string, options: StartOptions): Promise<Rom> {
  try {
    return await openRom(name, options);
  } catch (error) {
    if (!(error instanceof UnrecognisedRomError) || choosesMachine(options)) throw error;
    familyOf(state); // An unknown machine is the state's fault, and is reported as such.
    const { id, device } = state.header.machine;
    return openRom(name, { ...options, machine: device?.chip ?? id });
  }
}
