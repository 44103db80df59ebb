import { InputError } from "../../cores/kit/input-error.ts";
import { checkRomSize } from "../../engine/limits.ts";
import type { HostFile } from "./host.ts";

/** A `File` cannot be read once it has changed on the disk. For some there is a way to get it anew. */
export const reopeners = new WeakMap<File, () => Promise<File | undefined>>();

export function fromBrowserFile(file: File): HostFile {
  return {
    name: file.name,
    size: file.size,
    async read(): Promise<Uint8Array> {
      const present = (await reopeners.get(file)?.()) ?? file;
      // Whoever reads has checked only the size that it had.
      if (present.size > file.size) checkRomSize(file.name, present.size);
      try {
        return new Uint8Array(await present.arrayBuffer());
      } catch {
        throw new InputError(
          `Cannot read ${file.name}: it is a folder, or it has moved.`,
          "Choose the ROM file itself.",
        );
      }
    },
  };
}

/** The dialog shows every file, because a browser's filter would hide a ROM with an odd extension. */
export function showFileDialog(kind: {
  multiple?: boolean;
  webkitdirectory?: boolean;
}): Promise<File[] | undefined> {
  const input = Object.assign(document.createElement("input"), { type: "file", ...kind });
  return new Promise((resolve) => {
    input.onchange = () => resolve([...(input.files ?? [])]);
    input.oncancel = () => resolve(undefined);
    input.click();
  });
}

export async function chooseBrowserFiles(): Promise<HostFile[]> {
  return (await showFileDialog({ multiple: true }))?.map(fromBrowserFile) ?? [];
}
