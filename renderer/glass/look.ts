import { FULL_SHADE } from "../../engine/play/blend.ts";
import type { Picture } from "../../engine/play/picture.ts";
import type { Colour, Palette } from "./palettes.ts";

export const OPAQUE = 255;

/** A cell that is off is still faintly visible, which shows where the matrix and the icons are. */
const CLEAR_CELL_OPACITY = 0.055;
/** The share of a dot's width that its gap clears. A narrower gap than one pixel is drawn fainter. */
const GAP_SHARE = 0.07;
const GREATEST_GAP_STRENGTH = 0.7;
/** The ink floats above the reflector and casts a shadow on it. */
const SHADOW_OFFSET_SHARE = 0.22;
const SHADOW_OPACITY = 0.17;

/** How the player wants the glass to look. */
export interface Look {
  readonly palette: Palette;
  readonly gaps: boolean;
  readonly shadow: boolean;
  /** The time constant of a dot that clears. */
  readonly ghostingMs: number;
  readonly followsContrast: boolean;
  readonly backlight: "machine" | "on" | "off";
}

/** A look at one size and in one light. Lengths are whole device pixels, so every dot is drawn alike. */
export interface Optics {
  readonly dotSize: number;
  readonly ink: Colour;
  readonly reflector: Colour;
  readonly gap: number;
  /** How much of the ink a gap takes away, from 0 to 1. */
  readonly gapStrength: number;
  readonly shadowOffset: number;
  readonly shadowOpacity: number;
}

export function isLit({ backlight }: Look, picture: Picture | undefined): boolean {
  return backlight === "machine" ? picture?.backlight === true : backlight === "on";
}

export function reflectorOf({ palette }: Look, lit: boolean): Colour {
  return lit ? palette.lit : palette.reflector;
}

export function opticsOf(look: Look, dotSize: number, lit: boolean): Optics {
  const detailed = dotSize > 1;
  const gap = Math.max(1, Math.round(dotSize * GAP_SHARE));
  return {
    dotSize,
    ink: look.palette.ink,
    reflector: reflectorOf(look, lit),
    gap,
    gapStrength: look.gaps && detailed ? Math.min(GREATEST_GAP_STRENGTH, (dotSize * GAP_SHARE) / gap) : 0,
    shadowOffset: Math.max(1, Math.round(dotSize * SHADOW_OFFSET_SHARE)),
    // Light from behind casts no shadow.
    shadowOpacity: look.shadow && detailed && !lit ? SHADOW_OPACITY : 0,
  };
}

/** For each shade, how much a cell hides the reflector at the picture's contrast, up to OPAQUE. */
export function opacityOfShades(look: Look, picture: Picture): Uint8Array {
  const clear = look.followsContrast ? picture.clearDarkness : 0;
  const set = look.followsContrast ? picture.setDarkness : 1;
  const least = look.gaps ? CLEAR_CELL_OPACITY : 0;
  return Uint8Array.from({ length: FULL_SHADE + 1 }, (_, shade) => {
    const darkness = clear + ((set - clear) * shade) / FULL_SHADE;
    return Math.round(OPAQUE * (least + (1 - least) * darkness));
  });
}
