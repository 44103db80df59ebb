import type { MachineDescription } from "./description.ts";
import type { Display } from "./display.ts";
import type { GraphicsSheet } from "./graphics.ts";
import type { Layout } from "./layout.ts";
import type { Listeners } from "./listeners.ts";
import type { Processor } from "./processor.ts";
import type { Scheduler } from "./scheduler.ts";
import type { Signal } from "./signal.ts";
import type { Speaker } from "./speaker.ts";
import type { Stateful } from "./state.ts";

/** All that can reach a machine from outside. A run is decided by these and the ticks they arrive at. */
export type Input =
  | { readonly kind: "key"; readonly key: string; readonly down: boolean }
  | { readonly kind: "pen"; readonly x: number; readonly y: number; readonly down: boolean }
  | { readonly kind: "serial"; readonly bytes: Uint8Array }
  | { readonly kind: "signal"; readonly signal: string; readonly level: number }
  /** Wall-clock time where the user is, as seconds since 2000-01-01 00:00. */
  | { readonly kind: "date"; readonly secondsSince2000: number }
  | { readonly kind: "reset" };

export interface AddressSpace {
  /** The name that `--dump` takes. */
  readonly name: string;
  /** In cells. */
  readonly size: number;
  readonly cellBits: 4 | 8 | 12;
  /** What the CPU would read, with no side effects. */
  peek(address: number): number;
  /** A write from the debugger or a test. */
  poke(address: number, value: number): void;
}

/** `isError` marks a semihosted program's standard error stream. */
export type SerialListener = (byte: number, isError?: boolean) => void;

/** A read or a write that nothing answered, a write to ROM included. */
export interface UnmappedAccess {
  /** Physical. */
  readonly address: number;
  readonly bytes: number;
  /** Absent for a read. */
  readonly written?: number;
}

/** Called during the instruction that makes the access. */
export type UnmappedListener = (access: UnmappedAccess) => void;

/** A piece of the program that lies in RAM from power-on. */
export interface Preload {
  /** The name of that memory in the machine's state. */
  readonly field: string;
  readonly index: number;
  readonly bytes: Uint8Array;
}

/** The one interface between the hardware and everything else. `runUntil` in run-loop.ts drives it. */
export interface Machine extends Stateful {
  readonly description: MachineDescription;
  readonly scheduler: Scheduler;
  readonly processor: Processor;
  /** CPU cycles since power-on, halted ones included. */
  readonly cycles: number;
  readonly display?: Display;
  readonly speaker: Speaker;
  readonly spaces: readonly AddressSpace[];
  readonly layout: Layout;
  readonly signals: readonly Signal[];
  /** Memory that outlives the power, to be read and filled in place. */
  readonly battery?: Uint8Array;
  /** Save states leave these bytes out for as long as they are unchanged. */
  readonly preloads?: readonly Preload[];
  /** Text output: a UART, or a semihosted program's console. */
  readonly serial?: Listeners<SerialListener>;
  /** Present on machines with room in their address space where nothing answers. */
  readonly unmapped?: Listeners<UnmappedListener>;
  /** Set once a semihosted program has ended. The machine then runs no further. */
  readonly exitStatus?: number;
  /** Why it ended, when it did not exit by itself. It completes the sentence "The program stopped: ...". */
  readonly crash?: string;

  /** Takes effect at the clock's present tick. An input that the hardware lacks is ignored. */
  apply(input: Input): void;
  /** For a debugger, on a machine that draws from tiles or sprites. It changes nothing. */
  graphics?(): GraphicsSheet[];
  /** Called as a run ends, to bring up to date what is worked out after the fact, such as a signal's edges. */
  catchUp?(until: number): void;
}
