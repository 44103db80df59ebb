import { existsSync } from "node:fs";
import { readdir, readFile, stat } from "node:fs/promises";
import { basename, dirname, join, relative } from "node:path";
import { type GrantedFile, MAX_FOLDER_DEPTH, MAX_FOLDER_FILES } from "./bridge.ts";
import { explainFileErrors, Failure } from "./failure.ts";

/** The page refuses a ROM by its size before asking for it. This only guards the process. */
export const MAX_TRANSFER_BYTES = 0x8000000;

/** The two files of a pair differ in one letter, such as the h and l of testh.hex and testl.hex. */
function couldBePair(first: string, second: string): boolean {
  const [one, other] = [[...first.toLowerCase()], [...second.toLowerCase()]];
  return one.length === other.length && one.filter((letter, index) => letter !== other[index]).length === 1;
}

/** Hidden entries are passed over, and links are not followed out of the folder. */
async function collectFiles(folder: string, depth: number, paths: string[]): Promise<void> {
  for (const entry of await explainFileErrors(`read ${folder}`, readdir(folder, { withFileTypes: true }))) {
    if (entry.name.startsWith(".") || paths.length > MAX_FOLDER_FILES) continue;
    const path = join(folder, entry.name);
    if (entry.isFile()) paths.push(path);
    // A folder inside that cannot be read does not spoil the rest.
    else if (entry.isDirectory() && depth < MAX_FOLDER_DEPTH)
      await collectFiles(path, depth + 1, paths).catch(() => {});
  }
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

  async grantFolder(root: string): Promise<GrantedFile[]> {
    const paths: string[] = [];
    await collectFiles(root, 0, paths);
    if (paths.length > MAX_FOLDER_FILES) {
      throw new Failure(
        `${basename(root)} holds more than ${MAX_FOLDER_FILES} files.`,
        "Choose a smaller folder.",
      );
    }
    const granted = await Promise.allSettled(
      paths.map(async (path) => ({
        ...(await this.grant(path, false)),
        folder: relative(root, dirname(path)),
      })),
    );
    return granted.flatMap((outcome) => (outcome.status === "fulfilled" ? [outcome.value] : []));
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
