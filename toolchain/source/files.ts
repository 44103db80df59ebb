import { InputError } from "../../cores/kit/input-error.ts";

export interface SourceFile {
  /** Where it was found. Messages and debug data use this, and its own includes start from it. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** The port to files. `from` is the file that names this one. Throws InputError if it cannot be read. */
export type ReadFile = (name: string, from?: string) => SourceFile;

/** Files held in memory, found by their exact names. */
export function filesInMemory(files: Readonly<Record<string, string | Uint8Array>>): ReadFile {
  return (name) => {
    if (!Object.hasOwn(files, name)) throw new InputError(`Cannot read ${name}: there is no such file.`);
    const content = files[name];
    return { name, bytes: typeof content === "string" ? new TextEncoder().encode(content) : content };
  };
}

export function sourceFromText(text: string): SourceFile {
  return { name: "source.s", bytes: new TextEncoder().encode(text) };
}
