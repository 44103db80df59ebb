import { OutputFile } from "./output-file.ts";

export interface OutputContent {
  readonly path: string;
  readonly content: Uint8Array | string;
}

/** For files that belong together: none is replaced until all have been written. */
export function writeOutputSet(outputs: readonly OutputContent[]): void {
  const files: OutputFile[] = [];
  try {
    for (const { path, content } of outputs) {
      const file = new OutputFile(path);
      files.push(file);
      file.append(content);
    }
    for (const file of files) file.commit();
  } finally {
    for (const file of files) file.discard();
  }
}
