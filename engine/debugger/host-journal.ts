import type { Disk } from "../../cores/kit/disk.ts";
import { type HostDirectory, HostError, type HostFile, type OpenOptions } from "../../cores/kit/host.ts";
import type { MachineOptions } from "../family.ts";

interface Entry {
  readonly tick: number;
  readonly result?: unknown;
  readonly error?: HostError;
}

/**
 * Remembers what the host answered a machine: its console, files and card. When a stretch of time is run
 * again, the machine gets the same answers and the host is left alone.
 */
export class HostJournal {
  /** Gives the machine's present tick. Until a debugger sets it, nothing is remembered. */
  clock: (() => number) | undefined;
  /** By tick and call, oldest first. */
  private readonly entries = new Map<string, Entry>();
  private latestTick = -1;

  /** The options to make the emulator with. */
  wrap(options: MachineOptions): MachineOptions {
    const { readConsole, hostDirectory, card } = options;
    return {
      ...options,
      readConsole: readConsole && ((length) => this.once("console", () => readConsole(length).slice())),
      hostDirectory: hostDirectory && this.wrapDirectory(hostDirectory),
      card: card && this.wrapDisk(card),
    };
  }

  wrapDisk(disk: Disk): Disk {
    return {
      sectorCount: disk.sectorCount,
      writable: disk.writable,
      read: (sector, into) => {
        const read = (): Uint8Array => {
          disk.read(sector, into);
          return into.slice();
        };
        into.set(this.once(`read sector ${sector}`, read));
      },
      write: (sector, from) => this.once(`write sector ${sector}`, () => disk.write(sector, from)),
    };
  }

  /** Forgets everything, and remembers no more. */
  close(): void {
    this.clock = undefined;
    this.keep(0, 0);
  }

  /** Keeps what happened from `from` up to, but not at, `until`. */
  keep(from: number, until: number): void {
    if (until > this.latestTick && from === 0) return;
    for (const [key, { tick }] of this.entries) if (tick < from || tick >= until) this.entries.delete(key);
    this.latestTick = Math.min(this.latestTick, until - 1);
  }

  private once<Result>(call: string, perform: () => Result): Result {
    if (this.clock === undefined) return perform();
    const tick = this.clock();
    const key = `${tick} ${call}`;
    let entry = this.entries.get(key);
    if (entry === undefined) {
      try {
        entry = { tick, result: perform() };
      } catch (error) {
        if (!(error instanceof HostError)) throw error;
        entry = { tick, error };
      }
      this.entries.set(key, entry);
      this.latestTick = tick;
    }
    if (entry.error !== undefined) throw entry.error;
    return entry.result as Result;
  }

  private wrapDirectory(directory: HostDirectory): HostDirectory {
    return {
      open: (path, options) => this.open(directory, path, options),
      remove: (path) => this.once("remove", () => directory.remove(path)),
      rename: (from, to) => this.once("rename", () => directory.rename(from, to)),
    };
  }

  private open(directory: HostDirectory, path: string, options: OpenOptions): HostFile {
    let real: HostFile | undefined;
    // A machine reopens its files after each jump in time, when they may be gone from the host.
    const tick = this.clock?.() ?? Number.POSITIVE_INFINITY;
    if (tick > this.latestTick || this.entries.has(`${tick} open`)) {
      this.once("open", () => {
        real = directory.open(path, options);
      });
    }
    const file = (): HostFile => {
      real ??= directory.open(path, { ...options, create: false, truncate: false });
      return real;
    };
    return {
      size: () => this.once("size", () => file().size()),
      read: (position, length) => this.once("read", () => file().read(position, length).slice()),
      write: (position, bytes) => this.once("write", () => file().write(position, bytes)),
      close: () => real?.close(),
    };
  }
}
