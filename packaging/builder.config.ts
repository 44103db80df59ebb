/** electron-builder wraps the app that Forge packaged: it never packs or signs the app itself. */
import { join } from "node:path";
import type { Configuration } from "electron-builder";
import { ICON, iconPng } from "./icons.ts";
import {
  APP_ID,
  APP_MANIFEST,
  COPYRIGHT,
  FILE_TYPES,
  FILES,
  NAME,
  OUT,
  PRODUCT_NAME,
  PROTOCOL,
} from "./product.ts";

const APPIMAGE_ICON_SIZE = 512;

export function builderConfig(electronVersion: string): Configuration {
  return {
    appId: APP_ID,
    copyright: COPYRIGHT,
    electronVersion,
    extraMetadata: APP_MANIFEST,
    directories: { output: join(OUT, "make", "installer"), buildResources: FILES },
    publish: null,
    protocols: [PROTOCOL],
    // On Windows the name is the file type's key in the registry.
    fileAssociations: FILE_TYPES.map((type) => ({ ...type, name: `${PRODUCT_NAME}.${type.ext}` })),
    linux: {
      // The command, so that the AppImage takes the whole command line.
      executableName: NAME,
      executableArgs: ["--desktop"],
      category: "Game;Emulator",
      icon: iconPng(APPIMAGE_ICON_SIZE),
    },
    win: { icon: `${ICON}.ico` },
    nsis: { include: join(FILES, "installer.nsh"), differentialPackage: false },
    mac: { icon: `${ICON}.icns`, identity: null },
    dmg: { writeUpdateInfo: false },
  };
}
