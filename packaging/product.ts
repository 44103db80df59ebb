/** What every package says about Pocketcore, and where its parts are. */
import { join } from "node:path";
import manifest from "../package.json" with { type: "json" };

export const ROOT = join(import.meta.dirname, "..");
export const OUT = join(ROOT, "out");
/** Files made on the way to the packages. */
export const SCRATCH = join(OUT, "scratch");
/** Scripts and templates that go into the packages. */
export const FILES = join(import.meta.dirname, "files");

export const { name: NAME, productName: PRODUCT_NAME, version: VERSION } = manifest;
export const PINNED_ELECTRON = manifest.devDependencies.electron;
export const APP_ID = "app.pocketcore.Pocketcore";
export const AUTHORS = "The Pocketcore authors";
export const COPYRIGHT = `Copyright © 2026 ${AUTHORS}`;

export const PROTOCOL = { name: "Pocketcore link", schemes: ["pocketcore"] };

/** Other ROMs end in .bin, .rom, .hex or .elf and a state is a .png: all of those belong to other programs. */
export const FILE_TYPES = [
  { ext: "min", description: "Pokémon mini ROM", mimeType: "application/x-pokemon-mini-rom" },
  { ext: "pcreplay", description: "Pocketcore replay", mimeType: "application/x-pocketcore-replay" },
];

/** On Linux the plain name is the command's. */
export const EXECUTABLE_NAME = process.platform === "linux" ? `${NAME}-app` : PRODUCT_NAME;

/** The app's own package.json: no scripts and no dependencies, since dist/ is bundled. */
export const APP_MANIFEST = {
  name: NAME,
  productName: PRODUCT_NAME,
  version: VERSION,
  description: manifest.description,
  license: manifest.license,
  author: { name: AUTHORS },
  type: manifest.type,
  main: manifest.main,
  desktopName: `${NAME}.desktop`,
};
