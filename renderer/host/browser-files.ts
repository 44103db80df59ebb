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
export function chooseBrowserFiles(): Promise<HostFile[]> {
  const input = document.createElement("input");
  input.type = "file";
  input.multiple = true;
  return new Promise((resolve) => {
    input.onchange = () => resolve([...(input.files ?? [])].map(fromBrowserFile));
    input.oncancel = () => resolve([]);
    input.click();
  });
}
