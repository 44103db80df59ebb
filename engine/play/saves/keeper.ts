import type { Emulator } from "../../emulator.ts";
import { saveState } from "../../states/state.ts";
import { Autosave, sharedBattery, type WriteSave } from "./autosave.ts";
import { type Note, withNote } from "./note.ts";
import { type Resumed, resumeGame, type StoredGame } from "./resume.ts";

/** A longer gap between two autosaves of a running machine means that the computer slept. */
const SLEEP_MS = 10_000;

export interface KeeperHost {
  /** Wall-clock time, in milliseconds since 1970. */
  now(): number;
  write: WriteSave;
  /** Queues the host's date, on a machine that keeps one. */
  giveDate(): void;
}

/**
 * Knows whose game is running, and saves it accordingly. The player's own goes to the battery save and the
 * resume point. A guest game, which came from outside, never touches those until it is adopted.
 */
export class Keeper {
  /** Since when a pet has not lived, while it waits to catch up or carry on. */
  awaySince: number | undefined;
  private readonly autosave: Autosave;
  private isGuest = true;
  /** The player's shared memory, put by while a guest game runs. */
  private ownBattery: Uint8Array | undefined;
  private lastBeat: { readonly time: number; readonly tick: number };

  constructor(
    private readonly emulator: Emulator,
    private readonly host: KeeperHost,
  ) {
    this.autosave = new Autosave(emulator, host.write);
    this.lastBeat = { time: host.now(), tick: emulator.tick };
  }

  get guest(): boolean {
    return this.isGuest;
  }

  /** With `guest`, the machine is set up in the same way but the stored files are left alone. */
  resume(stored: StoredGame, guest: boolean): Resumed {
    const resumed = resumeGame(this.emulator, stored);
    this.ownBattery = sharedBattery(this.emulator)?.slice();
    this.isGuest = guest;
    this.lastBeat = { time: this.host.now(), tick: this.emulator.tick };
    if (this.emulator.machine.description.livesOn) this.awaySince = resumed.time;
    // A machine at power-on has its date already.
    if (this.emulator.tick > 0) this.host.giveDate();
    return resumed;
  }

  /** To be called every AUTOSAVE_MS, whether or not the machine runs. */
  beat(): void {
    this.noticeSleep();
    if (this.isKept) this.autosave.saveProgress(this.note);
  }

  saveAll(): void {
    this.noticeSleep();
    if (this.isKept) this.autosave.saveAll(this.note);
  }

  /** The present moment, for a slot. */
  snapshot(picture: Uint8Array = saveState(this.emulator), guest: boolean = this.isGuest): Uint8Array {
    return withNote(picture, { time: this.host.now(), guest });
  }

  /** `load` moves the machine to another moment, all or nothing. */
  jump(load: () => void, guest: boolean): void {
    const battery = sharedBattery(this.emulator);
    if (guest !== this.isGuest) this.saveAll();
    if (!this.isGuest) this.ownBattery = battery?.slice();
    load();
    this.isGuest = guest;
    this.awaySince = undefined;
    if (guest) return;
    // The memory holds other games' saves too, so the player's own states never turn it back.
    if (this.ownBattery !== undefined) battery?.set(this.ownBattery);
    this.host.giveDate();
  }

  /** Makes the guest game, with its battery-backed memory, the player's own. */
  adopt(): void {
    this.isGuest = false;
    this.host.giveDate();
    this.saveAll();
  }

  /** A program that ends by itself has nothing to come back to. */
  private get isKept(): boolean {
    return !this.emulator.machine.description.canExit;
  }

  private get note(): Note {
    return { time: this.awaySince ?? this.host.now(), guest: this.isGuest };
  }

  private noticeSleep(): void {
    const { time, tick } = this.lastBeat;
    this.lastBeat = { time: this.host.now(), tick: this.emulator.tick };
    if (this.lastBeat.time - time < SLEEP_MS || this.lastBeat.tick === tick) return;
    if (this.emulator.machine.description.livesOn) this.awaySince ??= time;
    this.host.giveDate();
  }
}
