import { basename } from "node:path";
import { type BrowserWindow, dialog } from "electron";
import { explainFileErrors } from "./failure.ts";
import { replaceFile } from "./replace-file.ts";

export class FileDialogs {
  private readonly saving = new Set<Promise<unknown>>();

  constructor(private readonly window: BrowserWindow) {}

  async chooseFiles(extensions: readonly string[], title: string): Promise<string[]> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, {
      title,
      properties: ["openFile", "multiSelections"],
      filters: [
        { name: "Supported files", extensions: extensions.map((extension) => extension.replace(".", "")) },
        { name: "All files", extensions: ["*"] },
      ].filter((filter) => filter.extensions.length > 0),
    });
    return canceled ? [] : filePaths;
  }

  async chooseFolder(): Promise<string | undefined> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, {
      title: "Add a folder",
      properties: ["openDirectory"],
    });
    return canceled ? undefined : filePaths[0];
  }

  /** The user names the place: the page only suggests the file's name. */
  saveFile(name: string, bytes: Uint8Array): Promise<boolean> {
    const saved = this.askAndWrite(name, bytes);
    this.saving.add(saved);
    return saved.finally(() => this.saving.delete(saved));
  }

  /** A recording that ends with the window is still waiting for its name. */
  async settled(): Promise<void> {
    await Promise.allSettled(this.saving);
  }

  private async askAndWrite(name: string, bytes: Uint8Array): Promise<boolean> {
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, { defaultPath: basename(name) });
    if (canceled || !filePath) return false;
    await explainFileErrors(`write ${filePath}`, replaceFile(filePath, bytes));
    return true;
  }
}
