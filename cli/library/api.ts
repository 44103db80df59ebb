// The library's whole surface. This file is also its published type declaration, so it imports nothing.

export interface LoadOptions {
  /** As `--machine`. By default the machine is found from the content. */
  readonly machine?: string;
  /** The ROM to take from a zip that holds several. */
  readonly entry?: string;
  readonly bios?: string | Uint8Array;
  /** Battery-backed memory to start with. A file is read and never written. */
  readonly battery?: string | Uint8Array;
}

/** The picture at the latest LCD refresh. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  /** A level for each dot, row by row; 0 is clear. */
  readonly dots: Uint8Array;
  readonly sha1: string;
}

/** A number, or text such as `memory:0x1500`, `score` or `table+2`. */
export type Address = number | string;

/** Time passes only in `run`, `runUntil`, `press`, `tap` and `type`. Bad input throws an Error named InputError. */
export interface Pocket {
  /** The name that `--machine` takes. */
  readonly machine: string;
  readonly keys: readonly string[];
  readonly signals: readonly string[];
  /** Emulated time since power-on. */
  readonly seconds: number;
  /** All text output so far. */
  readonly serial: string;
  /** Set once a semihosted program has ended. */
  readonly exitStatus: number | undefined;

  run(seconds: number): void;
  /** Looks every emulated millisecond. Returns false if `within` seconds pass first. */
  runUntil(condition: () => boolean, within: number): boolean;
  reset(): void;

  /** Holds the keys, 0.1 s by default, and lets go. */
  press(keys: string | readonly string[], hold?: number): void;
  setKey(key: string, down: boolean): void;
  tap(x: number, y: number, hold?: number): void;
  type(text: string): void;
  sendSerial(data: string | Uint8Array): void;

  /** One number for each cell: a byte, a nibble or a 12-bit word. Has no side effects. */
  read(at: Address, length?: number): number[];
  write(at: Address, values: readonly number[]): void;
  register(name: string): number;
  frame(): Frame;
  /** A PNG, as `--screenshot` writes it. */
  screenshot(): Uint8Array;

  /** A PNG that the window and `--load-state` also open. */
  saveState(): Uint8Array;
  loadState(state: string | Uint8Array): void;
  stateSha1(): string;

  /** 0 or 1. */
  signal(name: string): number;
  /** Sets an input signal. From inside a listener, it takes effect when that instruction has ended. */
  drive(name: string, level: 0 | 1): void;
  /** Hears each change, with its time in seconds. Returns a function that stops listening. */
  onSignal(name: string, listener: (level: number, seconds: number) => void): () => void;
}

/** Opens a ROM, given as a path, a demo's name or its bytes, on a machine at power-on. */
export type Load = (rom: string | Uint8Array, options?: LoadOptions) => Pocket;
