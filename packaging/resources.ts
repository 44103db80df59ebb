/** What a package holds beside the app's archive. */
import { chmodSync, copyFileSync, cpSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { iconPng } from "./icons.ts";
import { APP_MANIFEST, FILE_TYPES, FILES, ROOT } from "./product.ts";

const WINDOW_ICON_SIZE = 256;

/**
 * The command runs on a copy of this Node. Electron could stand in for Node only with its RunAsNode fuse
 * open, and its main process wants a display on Linux and has no standard input on Windows.
 */
function addCommand(folder: string): void {
  // The page is here too, for --serve: Node cannot read the app's archive.
  for (const part of ["cli", "renderer"]) {
    cpSync(join(ROOT, "dist", part), join(folder, "dist", part), { recursive: true });
  }
  const { name, version, type } = APP_MANIFEST;
  writeFileSync(join(folder, "package.json"), JSON.stringify({ name, version, type }));
  copyFileSync(process.execPath, join(folder, basename(process.execPath)));
  copyFileSync(join(dirname(process.execPath), "..", "LICENSE"), join(folder, "LICENSE.node"));
}

function addScript(name: string, folder: string): void {
  mkdirSync(folder, { recursive: true });
  copyFileSync(join(FILES, name), join(folder, name));
  chmodSync(join(folder, name), 0o755);
}

function mimeDefinitions(): string {
  const types = FILE_TYPES.map(
    ({ ext, description, mimeType }) => `  <mime-type type="${mimeType}">
    <comment>${description}</comment>
    <icon name="${APP_MANIFEST.name}"/>
    <glob pattern="*.${ext}"/>
  </mime-type>`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
${types.join("\n")}
</mime-info>
`;
}

export function addResources(resources: string): void {
  addCommand(join(resources, "command"));
  copyFileSync(join(ROOT, "LICENSE"), join(resources, "LICENSE"));
  if (process.platform === "win32") {
    addScript("pocketcore.cmd", join(resources, "bin"));
    addScript("user-path.ps1", resources);
  } else if (process.platform === "darwin") {
    addScript("pocketcore", join(resources, "bin"));
  } else {
    const top = dirname(resources);
    addScript("pocketcore", top);
    copyFileSync(iconPng(WINDOW_ICON_SIZE), join(resources, "icon.png"));
    writeFileSync(join(resources, "pocketcore-types.xml"), mimeDefinitions());
    // The deb takes its copyright file from LICENSE, which is Electron's until now.
    copyFileSync(join(top, "LICENSE"), join(top, "LICENSE.electron.txt"));
    copyFileSync(join(ROOT, "LICENSE"), join(top, "LICENSE"));
  }
}
