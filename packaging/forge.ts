/** Forge is installed in this folder only, so forge.config.ts reaches it through here. */
export { FuseV1Options, FuseVersion } from "@electron/fuses";
export { MakerDeb } from "@electron-forge/maker-deb";
export { MakerZIP } from "@electron-forge/maker-zip";
export { FusesPlugin } from "@electron-forge/plugin-fuses";
export type { ForgeConfig } from "@electron-forge/shared-types";
