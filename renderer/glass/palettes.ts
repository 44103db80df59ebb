export type Colour = readonly [red: number, green: number, blue: number];

export interface Palette {
  readonly name: string;
  readonly ink: Colour;
  /** What lies behind the liquid crystal, by daylight and with the backlight on. */
  readonly reflector: Colour;
  readonly lit: Colour;
}

/** The keys are stored in the settings. */
export const PALETTES = {
  classic: { name: "Classic", ink: [22, 30, 25], reflector: [188, 199, 168], lit: [143, 230, 208] },
  silver: { name: "Silver", ink: [24, 26, 32], reflector: [200, 205, 203], lit: [205, 232, 255] },
  lime: { name: "Lime", ink: [26, 52, 24], reflector: [170, 192, 72], lit: [200, 240, 110] },
  amber: { name: "Amber", ink: [54, 26, 6], reflector: [228, 176, 92], lit: [255, 204, 96] },
  ice: { name: "Ice", ink: [14, 30, 72], reflector: [168, 200, 224], lit: [150, 222, 255] },
  night: { name: "Night", ink: [176, 240, 214], reflector: [16, 26, 28], lit: [12, 52, 60] },
  paper: { name: "Black on white", ink: [0, 0, 0], reflector: [255, 255, 255], lit: [222, 255, 246] },
} as const satisfies Record<string, Palette>;

export type PaletteName = keyof typeof PALETTES;

export function cssColour(colour: Colour, opacity: number = 1): string {
  return `rgb(${colour.join(" ")} / ${opacity})`;
}
