export interface Chip {
  readonly name: string;
  readonly romWords: number;
  readonly ramNibbles: number;
  /** The LCD driver's segment lines. Both chips have 16 common lines. */
  readonly segLines: number;
}

export const COM_LINES = 16;

export const CHIPS = {
  e0c6s46: { name: "Epson E0C6S46", romWords: 6144, ramNibbles: 640, segLines: 40 },
  e0c6s48: { name: "Epson E0C6S48", romWords: 8192, ramNibbles: 768, segLines: 51 },
} as const satisfies Record<string, Chip>;

export type ChipId = keyof typeof CHIPS;
