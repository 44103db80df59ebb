import { restoreSnapshot, type Snapshot, viewState } from "../../cores/kit/snapshot.ts";
import type { Emulator } from "../emulator.ts";
import { bytesOf } from "./bytes.ts";
import { unpackFields } from "./fields.ts";
import { emulatorFor, findMismatch, type LoadOptions, type OpenOptions } from "./match.ts";
import { changedPages } from "./pages.ts";
import { unpackPart } from "./parts.ts";
import type { State } from "./state.ts";

/** All or nothing: after a StateError the emulator runs on as if nothing had been tried. */
export function loadState(emulator: Emulator, state: State, options?: LoadOptions): void {
  jumpTo(emulator, state, options);
  for (const { input, after } of state.header.releases) emulator.queue(input, emulator.tick + after);
}

/** A new emulator with the state loaded, on the device and the builds of our firmware that it ran on. */
export function openState(state: State, options: OpenOptions = {}): Emulator {
  const emulator = emulatorFor(state, options);
  loadState(emulator, state, options);
  return emulator;
}

/** Whether the state's battery-backed memory differs from `battery`, by default the machine's present one. */
export function changesBattery(
  emulator: Emulator,
  state: State,
  options?: LoadOptions,
  battery: Uint8Array | undefined = emulator.machine.battery,
): boolean {
  const fields = checkedFields(emulator, state, options);
  const [name] =
    [...viewState(emulator.machine)].find(([, value]) => value === emulator.machine.battery) ?? [];
  const stored = name === undefined ? undefined : fields.get(name);
  if (battery === undefined || typeof stored !== "object") return false;
  return stored.byteLength !== battery.length || changedPages(bytesOf(stored), battery).length > 0;
}

/** Loads a state with its keys left down, and returns the names of its fields. */
export function jumpTo(emulator: Emulator, state: State, options?: LoadOptions): string[] {
  const fields = checkedFields(emulator, state, options);
  const { releases, sound } = state.header;
  emulator.jump(() => restoreSnapshot(emulator.machine, fields), {
    releases: releases.map(({ input }) => input),
    sound,
  });
  return [...fields.keys()];
}

export function checkedFields(emulator: Emulator, state: State, options?: LoadOptions): Snapshot {
  const mismatch = findMismatch(emulator, state, options);
  if (mismatch !== undefined) throw mismatch;
  return unpackFields(state.name, unpackPart(state.name, state.fields), emulator.machine);
}
