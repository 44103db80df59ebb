import type { ChipId } from "./chips.ts";
import type { IconName, Stroke } from "./icons.ts";
import type { Box } from "./outline.ts";

export const DEVICE_VERSION = 1;

/** A product built on one of the chips. This is the content of a device file; see docs/device-files.md. */
export interface Device {
  readonly version: typeof DEVICE_VERSION;
  readonly id: string;
  readonly name: string;
  readonly chip: ChipId;
  /** A pet lives on while the app is closed. A game does not. */
  readonly pet?: boolean;
  readonly osc3Hz?: number;
  readonly supplyVolts?: number;
  readonly buttons: readonly Button[];
  /** The P pin that carries a contact line to another unit. */
  readonly link?: string;
  readonly maskOptions?: MaskOptions;
  readonly matrix: readonly MatrixBlock[];
  readonly segments?: readonly Segment[];
  readonly digits?: readonly Digit[];
}

export interface Button {
  readonly name: string;
  readonly label?: string;
  /** A K pin, or `reset`. */
  readonly pin: string;
  readonly hostKeys?: readonly string[];
}

/** What the maker chose when ordering the chip. */
export interface MaskOptions {
  /** K pins with no pull-up: they rest low, and a key takes them high. */
  readonly restLow?: readonly string[];
  /** How many pins from K00 up reset the chip when held low together. */
  readonly resetKeys?: 2 | 3 | 4;
  readonly openDrain?: readonly string[];
  readonly p3OutputOnly?: boolean;
  readonly r33?: "latch" | "timer-clock" | "serial-ready";
  readonly r40?: "latch" | "inverted-clock";
  readonly r42?: "latch" | "inverted-buzzer" | "clock";
  readonly r43?: "latch" | "buzzer";
  /** OSC3, or what OSC1 is divided by. */
  readonly clockOutput?: "osc3" | number;
  readonly serialOrder?: "high-first" | "low-first";
}

/** A rectangle of dots. One side lists SEG lines and the other COM lines, as in `seg 0-7 9 36-29`. */
export interface MatrixBlock {
  readonly at?: readonly [x: number, y: number];
  readonly columns: string;
  readonly rows: string;
}

/** A crossing of the LCD driver's lines, or a port pin. */
export type Electrode = readonly [seg: number, com: number] | string;

export interface Segment {
  readonly name: string;
  readonly from: Electrode;
  readonly box: Box;
  /** One of our drawings, stretched to the box. */
  readonly icon?: IconName;
  /** Or SVG path data that lies within the box. */
  readonly path?: string;
}

/** A seven-segment figure, or some strokes of one. */
export interface Digit {
  readonly name: string;
  readonly box: Box;
  readonly strokes: Readonly<Partial<Record<Stroke, Electrode>>>;
}
