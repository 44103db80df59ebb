import type { Emulator } from "../../emulator.ts";
import { changedPages } from "../../states/pages.ts";
import { isSmallMachine, saveState } from "../../states/state.ts";
import { saveChanges } from "./changes.ts";
import { type Note, withNote } from "./note.ts";
import { batteryAfterSwitchingOff } from "./twin.ts";

/** This leaves the disk the other second of the two that a kill may cost. */
export const AUTOSAVE_MS = 1000;
/** Past this, the whole state is written again. */
const MAX_CHANGES_BYTES = 0x20000;

export type SaveFile = "battery" | "state" | "changes" | "guest" | "guest-changes";
export type WriteSave = (file: SaveFile, bytes: Uint8Array) => void;

/** The memory that all of a machine's games share. It has a file of its own, where other memory has not. */
export function sharedBattery({ machine }: Emulator): Uint8Array | undefined {
  return machine.description.batteryFile === undefined ? undefined : machine.battery;
}

/** Turns a running machine into the files that bring it back. */
export class Autosave {
  private readonly isSmall: boolean;
  private savedTick: number | undefined;
  private savedBattery: Uint8Array | undefined;
  private base: { readonly id: number; readonly guest: boolean; readonly ram: Uint8Array } | undefined;

  constructor(
    private readonly emulator: Emulator,
    private readonly write: WriteSave,
  ) {
    this.isSmall = isSmallMachine(emulator);
    emulator.afterJump(() => this.invalidate());
  }

  /** The next save writes even if the machine has not run. */
  private invalidate(): void {
    this.savedTick = undefined;
    this.savedBattery = undefined;
  }

  /** To be called every AUTOSAVE_MS. */
  saveProgress(note: Note): void {
    if (this.emulator.tick === this.savedTick) return;
    this.savedTick = this.emulator.tick;
    if (!note.guest) this.saveBattery();
    if (!this.saveChanges(note)) this.saveWhole(note);
  }

  /** As the player leaves, or may be about to. The machine itself is not switched off. */
  saveAll(note: Note): void {
    this.savedTick = this.emulator.tick;
    this.saveWhole(note);
    if (note.guest || sharedBattery(this.emulator) === undefined) return;
    this.savedBattery = this.emulator.battery.slice();
    this.write("battery", batteryAfterSwitchingOff(this.emulator));
  }

  private saveBattery(): void {
    const battery = sharedBattery(this.emulator);
    if (battery === undefined) return;
    if (this.savedBattery !== undefined && changedPages(battery, this.savedBattery).length === 0) return;
    this.savedBattery = battery.slice();
    this.write("battery", this.savedBattery);
  }

  private saveChanges(note: Note): boolean {
    const { emulator, base } = this;
    if (base?.guest !== note.guest) return false;
    const changes = saveChanges(emulator, base.ram);
    this.write(note.guest ? "guest-changes" : "changes", withNote(changes, { ...note, base: base.id }));
    if (changes.length > MAX_CHANGES_BYTES) this.base = undefined;
    return true;
  }

  private saveWhole(note: Note): void {
    const { emulator } = this;
    const { battery } = emulator.machine;
    const { guest } = note;
    if (!this.isSmall && battery !== undefined)
      this.base = { id: Math.random(), guest, ram: battery.slice() };
    this.write(guest ? "guest" : "state", withNote(saveState(emulator), { ...note, base: this.base?.id }));
  }
}
