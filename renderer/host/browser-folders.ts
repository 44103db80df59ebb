import { InputError } from "../../cores/kit/input-error.ts";
import { MAX_FOLDER_DEPTH, MAX_FOLDER_FILES } from "../../electron/bridge.ts";
import { fromBrowserFile, reopeners, showFileDialog } from "./browser-files.ts";
import type { HostFile } from "./host.ts";

interface FolderHandle {
  readonly kind: "directory";
  readonly name: string;
  values(): AsyncIterable<FolderHandle | FileSystemFileHandle>;
}

export async function chooseBrowserFolder(): Promise<HostFile[] | undefined> {
  const files = await showFileDialog({ webkitdirectory: true });
  return files?.map((file) => ({
    ...fromBrowserFile(file),
    folder: file.webkitRelativePath.slice(0, -file.name.length),
  }));
}

function checkRoom(files: readonly HostFile[]): void {
  if (files.length >= MAX_FOLDER_FILES)
    throw new InputError(`That is more than ${MAX_FOLDER_FILES} files.`, "Choose a smaller folder.");
}

async function collectLive(folder: FolderHandle, path: readonly string[], files: HostFile[]): Promise<void> {
  for await (const handle of folder.values()) {
    if (handle.name.startsWith(".")) continue;
    checkRoom(files);
    if (handle.kind === "file") {
      const reopen = (): Promise<File | undefined> => handle.getFile().catch(() => undefined);
      const file = await reopen();
      if (file === undefined) continue;
      reopeners.set(file, reopen);
      files.push({ ...fromBrowserFile(file), folder: path.join("/") });
    } else if (path.length <= MAX_FOLDER_DEPTH) await collectLive(handle, [...path, handle.name], files);
  }
}

/** Only browsers built on Chromium have this dialog. The others give the files as they are now. */
export async function chooseLiveFolder(): Promise<HostFile[] | undefined> {
  const { showDirectoryPicker } = window as { showDirectoryPicker?: () => Promise<FolderHandle> };
  if (showDirectoryPicker === undefined) return chooseBrowserFolder();
  // Cancelling rejects.
  const folder = await showDirectoryPicker.call(window).catch(() => undefined);
  if (folder === undefined) return undefined;
  const files: HostFile[] = [];
  await collectLive(folder, [folder.name], files);
  return files;
}

function fileOf(entry: FileSystemEntry): Promise<File | undefined> {
  return new Promise((resolve) => (entry as FileSystemFileEntry).file(resolve, () => resolve(undefined)));
}

/** The browser gives a folder's entries a batch at a time. */
async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve) =>
      reader.readEntries(resolve, () => resolve([])),
    );
    if (batch.length === 0) return entries;
    entries.push(...batch);
  }
}

async function collect(folder: FileSystemDirectoryEntry, depth: number, files: HostFile[]): Promise<void> {
  for (const entry of await entriesOf(folder)) {
    if (entry.name.startsWith(".")) continue;
    checkRoom(files);
    if (entry.isFile) {
      const file = await fileOf(entry);
      if (file !== undefined) files.push({ ...fromBrowserFile(file), folder: folder.fullPath });
    } else if (depth < MAX_FOLDER_DEPTH) await collect(entry as FileSystemDirectoryEntry, depth + 1, files);
  }
}

export interface Drop {
  readonly files: readonly File[];
  readonly folders: readonly FileSystemDirectoryEntry[];
}

/** Must be called during the drop event, after which the browser empties the transfer. */
export function readDrop(transfer: DataTransfer): Drop {
  const files: File[] = [];
  const folders: FileSystemDirectoryEntry[] = [];
  for (const item of transfer.items) {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    if (entry?.isDirectory) folders.push(entry as FileSystemDirectoryEntry);
    else if (file !== null) {
      files.push(file);
      if (entry !== null) reopeners.set(file, () => fileOf(entry));
    }
  }
  return { files, folders };
}

export async function filesIn(folders: Drop["folders"]): Promise<HostFile[]> {
  const files: HostFile[] = [];
  for (const folder of folders) await collect(folder, 0, files);
  return files;
}
