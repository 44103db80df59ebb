/** Packages dist/ with Electron, and makes the zip and the deb. `npm run make` runs it. */
import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import type { ElectronSource } from "./packaging/electron-source.ts";
import {
  type ForgeConfig,
  FusesPlugin,
  FuseV1Options,
  FuseVersion,
  MakerDeb,
  MakerZIP,
} from "./packaging/forge.ts";
import { ICON, renderIcons, THEME_ICONS } from "./packaging/icons.ts";
import {
  APP_ID,
  APP_MANIFEST,
  AUTHORS,
  COPYRIGHT,
  EXECUTABLE_NAME,
  FILE_TYPES,
  FILES,
  NAME,
  PROTOCOL,
  ROOT,
} from "./packaging/product.ts";
import { addResources } from "./packaging/resources.ts";

/** All that goes into the app's archive. The empty path is the project's folder. */
const APP_FILES = /^(|\/package\.json|\/dist|\/dist\/(electron|renderer)(\/.*)?)$/;
const FIRST_ELECTRON_WITH_FILE_FUSE = 29;

/** Cookie encryption stays off: the app has no cookies, and it would ask for the keychain. */
function fuses(electronVersion: string): FusesPlugin {
  const hasFileFuse = Number.parseInt(electronVersion, 10) >= FIRST_ELECTRON_WITH_FILE_FUSE;
  return new FusesPlugin({
    version: FuseVersion.V1,
    [FuseV1Options.RunAsNode]: false,
    [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: false,
    [FuseV1Options.EnableNodeCliInspectArguments]: false,
    [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: true,
    [FuseV1Options.OnlyLoadAppFromAsar]: true,
    ...(hasFileFuse && { [FuseV1Options.GrantFileProtocolExtraPrivileges]: false }),
  });
}

/** A deb must name someone: the author of the commit that is packaged. */
function maintainer(): string {
  const { stdout } = spawnSync("git", ["log", "-1", "--format=%an <%ae>"], { cwd: ROOT, encoding: "utf8" });
  return stdout?.trim() || AUTHORS;
}

function deb(): MakerDeb {
  return new MakerDeb({
    options: {
      bin: NAME,
      section: "games",
      maintainer: maintainer(),
      description: "Emulator for pocket machines",
      productDescription:
        "Plays the Pokémon mini, 4-bit pets and LCD games, and the Psion Series 5. " +
        "The pocketcore command runs the same machines without a window.",
      // Electron links against ALSA, so even the window's start needs it.
      depends: ["libasound2t64 | libasound2", "shared-mime-info"],
      icon: THEME_ICONS as unknown as string, // The installer takes a set of sizes; Forge's type lacks that.
      desktopTemplate: join(FILES, "pocketcore.desktop.ejs"),
      mimeType: [
        ...FILE_TYPES.map(({ mimeType }) => mimeType),
        ...PROTOCOL.schemes.map((scheme) => `x-scheme-handler/${scheme}`),
      ],
      scripts: { postinst: join(FILES, "postinst"), prerm: join(FILES, "prerm") },
    },
  });
}

export default function forgeConfig(electron: ElectronSource): ForgeConfig {
  return {
    packagerConfig: {
      asar: true,
      prune: false,
      ignore: (path) => !APP_FILES.test(path),
      electronZipDir: electron.zipFolder,
      executableName: EXECUTABLE_NAME,
      icon: ICON,
      appCopyright: COPYRIGHT,
      appBundleId: APP_ID,
      appCategoryType: "public.app-category.games",
      protocols: [PROTOCOL],
      extendInfo: {
        CFBundleDocumentTypes: FILE_TYPES.map(({ ext, description }) => ({
          CFBundleTypeName: description,
          CFBundleTypeExtensions: [ext],
          CFBundleTypeRole: "Viewer",
        })),
      },
      // Apple silicon runs nothing unsigned. An ad hoc signature needs no certificate.
      osxSign: {
        identity: "-",
        identityValidation: false,
        optionsForFile: () => ({ hardenedRuntime: false }),
      },
    },
    plugins: [fuses(electron.version)],
    makers: [new MakerZIP({}, ["linux", "win32", "darwin"]), deb()],
    hooks: {
      generateAssets: renderIcons,
      readPackageJson: async () => ({ ...APP_MANIFEST, devDependencies: { electron: electron.version } }),
      packageAfterCopy: async (_config, appFolder) => addResources(dirname(appFolder)),
    },
  };
}
