import { InputError } from "../../cores/kit/input-error.ts";

/** The download reads the address after the click has returned. */
const ADDRESS_LIFE_MS = 60_000;

export async function download(name: string, bytes: Uint8Array): Promise<boolean> {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), ADDRESS_LIFE_MS);
  return true;
}

export async function withClipboard<Result>(use: (clipboard: Clipboard) => Promise<Result>): Promise<Result> {
  try {
    return await use(navigator.clipboard);
  } catch {
    throw new InputError(
      "The browser refused the use of the clipboard.",
      "Allow it in this site's settings.",
    );
  }
}

export function copyImage(png: Uint8Array): Promise<void> {
  const image = new Blob([png as Uint8Array<ArrayBuffer>], { type: "image/png" });
  return withClipboard((clipboard) => clipboard.write([new ClipboardItem({ [image.type]: image })]));
}
