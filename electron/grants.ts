import { existsSync } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import type { GrantedFile } from "./bridge.ts";
import { explainFileErrors, Failure } from "./failure.ts";

/** The page refuses a ROM by its size before asking for it. This only guards the process. */
export const MAX_TRANSFER_BYTES = 0x8000000;

/** The two files of a pair differ in one letter, such as the h and l of testh.hex and testl.hex. */
export function couldBePair(first: string, second: string): boolean {
  const [one, other] = [[...first.toLowerCase()], [...second.toLowerCase()]];
  return one.length === other.length && one.filter((letter, index) => letter !== other[index]).length === 1;
}

/** The files that the user has chosen: the only ones that the page can read. */
export class Grants {
  private readonly files: { readonly path: string; readonly chosen: boolean }[] = [];

  async grant(path: string, chosen: boolean = true): Promise<GrantedFile> {
    const name = basename(path);
    const entry = await explainFileErrors(`read ${path}`, stat(path));
    if (!entry.isFile()) {
      const kind = entry.isDirectory() ? "a folder" : "a device or a pipe";
      throw new Failure(`${name} is ${kind}, not a file.`, "Choose the ROM file itself.");
    }
    return { id: this.files.push({ path, chosen }) - 1, name, size: entry.size };
  }

  /** Only beside a file that the user chose, so that siblings of siblings cannot walk the folder. */
  async findSibling(id: number, name: string): Promise<GrantedFile | undefined> {
    const { path, chosen } = this.lookUp(id);
    if (!chosen || name !== basename(name) || !couldBePair(basename(path), name)) return undefined;
    const sibling = join(dirname(path), name);
    return existsSync(sibling) ? this.grant(sibling, false) : undefined;
  }

  async read(id: number): Promise<Uint8Array> {
    const { path } = this.lookUp(id);
    const { size } = await explainFileErrors(`read ${path}`, stat(path));
    if (size > MAX_TRANSFER_BYTES) throw new Failure(`${basename(path)} is too large.`);
    return explainFileErrors(`read ${path}`, readFile(path));
  }

  private lookUp(id: number): { readonly path: string; readonly chosen: boolean } {
    const file = this.files[id];
    if (file === undefined) throw new Failure("That file was never chosen.");
    return file;
  }
}
