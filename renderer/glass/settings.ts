import { computed } from "@preact/signals";
import * as z from "zod/mini";
import { settings } from "../settings/settings.ts";
import type { Look } from "./look.ts";
import { PALETTES, type PaletteName } from "./palettes.ts";

const GHOSTING_MS = { off: 0, short: 28, long: 90 } as const;

export const PALETTE_NAMES = Object.keys(PALETTES) as PaletteName[];

export const sharp = settings.define("glass.sharp", z.boolean(), false);
export const palette = settings.define("glass.palette", z.enum(PALETTE_NAMES), "classic");
export const gaps = settings.define("glass.gaps", z.boolean(), true);
export const shadow = settings.define("glass.shadow", z.boolean(), true);
export const ghosting = settings.define("glass.ghosting", z.enum(["off", "short", "long"]), "short");
export const followsContrast = settings.define("glass.contrast", z.boolean(), true);
export const backlight = settings.define("glass.backlight", z.enum(["machine", "on", "off"]), "machine");

export const look = computed(
  (): Look => ({
    palette: PALETTES[palette.value],
    gaps: gaps.value && !sharp.value,
    shadow: shadow.value && !sharp.value,
    ghostingMs: sharp.value ? 0 : GHOSTING_MS[ghosting.value],
    followsContrast: followsContrast.value,
    backlight: backlight.value,
  }),
);
