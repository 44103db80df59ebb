import { ClipboardItem, clipboard, type NativeImage, nativeImage } from "electron";

/** Older versions of Electron, 25 among them, have this in place of ClipboardItem. */
interface OlderClipboard {
  writeImage?(image: NativeImage): void;
}

export async function copyImage(png: Uint8Array): Promise<void> {
  const bytes = Buffer.from(png);
  const older = clipboard as OlderClipboard;
  if (older.writeImage !== undefined) older.writeImage(nativeImage.createFromBuffer(bytes));
  else await clipboard.write([new ClipboardItem({ "image/png": new Blob([bytes], { type: "image/png" }) })]);
}
