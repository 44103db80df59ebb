import { mkdirSync } from "node:fs";
import { join } from "node:path";
import generateIcons from "icon-gen";
import { ROOT, SCRATCH } from "./product.ts";

const SOURCE = join(ROOT, "build", "icons", "icon.svg");
const SIZES = [16, 24, 32, 48, 64, 128, 256, 512];

const ICON_FOLDER = join(SCRATCH, "icons");
/** Windows adds .ico to this, and macOS .icns. */
export const ICON = join(ICON_FOLDER, "icon");

export function iconPng(size: number): string {
  return `${ICON}-${size}.png`;
}

/** By their folders in the freedesktop icon theme. */
export const THEME_ICONS = {
  ...Object.fromEntries(SIZES.map((size) => [`${size}x${size}`, iconPng(size)])),
  scalable: SOURCE,
};

export async function renderIcons(): Promise<void> {
  mkdirSync(ICON_FOLDER, { recursive: true });
  await generateIcons(SOURCE, ICON_FOLDER, {
    report: false,
    ico: { name: "icon" },
    icns: { name: "icon" },
    favicon: { name: "icon-", pngSizes: SIZES },
  });
}
