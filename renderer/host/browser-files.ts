import { InputError } from "../../cores/kit/input-error.ts";
import type { HostFile } from "./host.ts";

export function fromBrowserFile(file: File): HostFile {
  return {
    name: file.name,
    size: file.size,
    async read(): Promise<Uint8Array> {
      try {
        return new Uint8Array(await file.arrayBuffer());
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
