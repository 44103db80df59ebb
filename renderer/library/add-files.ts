import { InputError } from "../../cores/kit/input-error.ts";
import type { HostFile } from "../host/host.ts";
import { readRomFile } from "../open-rom.ts";
import { describeProblem, type Problem } from "../problem.ts";
import { Connection } from "../worker/connection.ts";
import type { FoundRom } from "../worker/messages.ts";
import type { Library } from "./library.ts";
import type { LibraryEntry } from "./library-file.ts";

export interface Added {
  /** One for each distinct ROM, new or not. */
  readonly entries: readonly LibraryEntry[];
  readonly fresh: number;
  /** For the files chosen one by one. A folder is expected to hold other things. */
  readonly problems: readonly Problem[];
}

async function findSibling(
  file: HostFile,
  name: string,
  all: readonly HostFile[],
): Promise<HostFile | undefined> {
  const given = all.find(
    (other) => other.folder === file.folder && other.name.toLowerCase() === name.toLowerCase(),
  );
  return given ?? file.findSibling?.(name);
}

async function findRoms(
  connection: Connection,
  group: readonly HostFile[],
  all: readonly HostFile[],
): Promise<readonly FoundRom[]> {
  const answer = await connection.ask({ kind: "find", files: await Promise.all(group.map(readRomFile)) });
  if (answer.kind === "found") return answer.roms;
  if (answer.kind === "failed") throw new Error(answer.problem.message);
  if (answer.kind !== "refused") throw new Error(`the worker answered "${answer.kind}"`);
  const { missing, problem, unrecognised } = answer.refusal;
  for (const name of group.length === 1 ? missing : []) {
    const sibling = await findSibling(group[0], name, all);
    if (sibling !== undefined) return findRoms(connection, [group[0], sibling], all);
  }
  throw new InputError(problem.message, unrecognised ? "Open it alone to choose its machine." : problem.hint);
}

/** Adds every ROM in the files, all those of a zip included. */
export async function addFiles(
  library: Library,
  files: readonly HostFile[],
  progress: (done: number) => void,
): Promise<Added> {
  const connection = new Connection();
  const entries = new Map<string, LibraryEntry>();
  const problems: Problem[] = [];
  const before = library.entries.value.length;
  try {
    for (const [index, file] of files.entries()) {
      progress(index);
      const roms = await findRoms(connection, [file], files).catch((error) => {
        if (file.folder === undefined) problems.push(describeProblem(error));
        return [];
      });
      for (const rom of roms) if (!entries.has(rom.key)) entries.set(rom.key, await library.add(rom));
    }
  } finally {
    connection.close();
  }
  return { entries: [...entries.values()], fresh: library.entries.value.length - before, problems };
}
