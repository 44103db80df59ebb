/** What front ends need to know of a machine. It is plain data, so it can be posted from a worker. */
export interface MachineDescription {
  /** The name that `--machine` takes. */
  readonly id: string;
  readonly name: string;
  readonly ticksPerSecond: number;
  /** Absent on a bare board. */
  readonly screen?: ScreenDescription;
  readonly keys: readonly KeyDescription[];
  /** On a machine with a keyboard: the keys to hold, modifiers first, for each character. */
  readonly typing?: Readonly<Record<string, readonly string[]>>;
  /** Where the pen reaches, in dots from the screen's top left corner. */
  readonly penArea?: Area;
  /** How many bytes of `serial` input can wait, on a machine that sends them at a bit rate. */
  readonly serialQueueBytes?: number;
  /** Whether a `date` input has any effect. */
  readonly keepsDate: boolean;
  /** Present if all its games share the battery-backed memory: the extension of that memory's raw file. */
  readonly batteryFile?: string;
  /** The key that switches it off. Some programs save only then. */
  readonly offKey?: string;
  /** A pet, for which time passes while nobody plays. */
  readonly livesOn?: boolean;
  /** True where a program can end and give an exit status. */
  readonly canExit?: boolean;
  /** The address space that instructions are fetched from. */
  readonly codeSpace: string;
}

export interface Area {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface ScreenDescription {
  readonly width: number;
  readonly height: number;
  /** 2 for dots that are on or off, 16 for greys. */
  readonly levels: number;
  readonly refreshHz: number;
  /** How many refreshes the liquid crystal averages; programs flicker dots to make grey. */
  readonly blendRefreshes: number;
  /** The whole glass, in dots from the matrix's top left corner, when segments lie outside the matrix. */
  readonly glass?: Area;
  readonly segments?: readonly SegmentDescription[];
}

/** An icon or a stroke of a digit. */
export interface SegmentDescription {
  readonly name: string;
  /** SVG path data, filled by the even-odd rule, in dots from the matrix's top left corner. */
  readonly path: string;
}

export interface KeyDescription {
  /** The name that `--press` takes. */
  readonly name: string;
  readonly label: string;
  /** Default host keys by physical position, as `KeyboardEvent.code`. */
  readonly hostKeys: readonly string[];
  /** A pin of the chip, which scripts can press by name. It is not one of the device's buttons. */
  readonly pinOnly?: boolean;
}
