import { checkRomSize } from "../engine/limits.ts";
import type { HostFile } from "./host/host.ts";
import { chooseEntry } from "./library/choose-entry.tsx";
import type { Library } from "./library/library.ts";
import type { LibraryEntry } from "./library/library-file.ts";
import { Connection } from "./worker/connection.ts";
import type { NamedBytes, OpenedRom, Refusal, RomSource, Setup } from "./worker/messages.ts";

/** A ROM that is ready to start in a worker of its own. */
export interface Opened {
  readonly connection: Connection;
  readonly rom: OpenedRom;
  /** Without the archive that it came in. */
  readonly source: RomSource;
  readonly setup: Setup;
}

export interface Refused extends Refusal {
  readonly source: RomSource;
}

export interface Attempt {
  readonly source: RomSource;
  /** These override what the library remembers, even where they are undefined. */
  readonly changes: Setup;
  /** The ROM's entry, once it is known. */
  readonly known?: LibraryEntry;
  readonly zipEntry?: string;
  readonly findSibling?: HostFile["findSibling"];
  /** The connection to a running machine whose worker it is to share. */
  readonly beside?: Connection;
}

export async function readRomFile(file: HostFile): Promise<NamedBytes> {
  // A dropped folder may claim to be empty, so reading has the first word on that.
  if (file.size > 0) checkRomSize(file.name, file.size);
  return { name: file.name, bytes: await file.read() };
}

async function askWorker({ source, zipEntry, beside }: Attempt, setup: Setup): Promise<Opened | Refused> {
  const connection = new Connection(beside);
  const answer = await connection.ask({ kind: "open", source, setup, zipEntry });
  if (answer.kind === "opened") return { connection, rom: answer.rom, source: answer.source, setup };
  connection.close();
  if (answer.kind === "refused") return { ...answer.refusal, source };
  if (answer.kind !== "failed") throw new Error(`the worker answered "${answer.kind}"`);
  return { problem: answer.problem, unrecognised: false, missing: [], entries: [], source };
}

async function withSibling(attempt: Attempt, refused: Refused): Promise<Attempt | undefined> {
  for (const name of refused.missing) {
    const sibling = await attempt.findSibling?.(name);
    if (sibling === undefined || typeof attempt.source === "string") continue;
    return { ...attempt, source: [...attempt.source, await readRomFile(sibling)], findSibling: undefined };
  }
  return undefined;
}

/** Opens a ROM with what the library remembers for it. Gives nothing if the user cancels. */
export async function openRom(library: Library, attempt: Attempt): Promise<Opened | Refused | undefined> {
  const { source, changes, known, beside } = attempt;
  const result = await askWorker(attempt, { ...(known && (await library.setupOf(known))), ...changes });
  if ("connection" in result) {
    const found = known === undefined ? library.find(result.rom.key) : undefined;
    if (found === undefined || !Object.values(found.chosen).some(Boolean)) return result;
    result.connection.close();
    return openRom(library, { source: result.source, changes, known: found, beside });
  }

  if (result.entries.length > 0) {
    const zipEntry = await chooseEntry(result.problem.message, result.entries);
    return zipEntry === undefined ? undefined : openRom(library, { ...attempt, zipEntry });
  }
  if (result.missing.length > 0) {
    const paired = await withSibling(attempt, result);
    if (paired !== undefined) return openRom(library, paired);
    return {
      ...result,
      problem: { ...result.problem, hint: "Choose or drop both files of the pair together." },
    };
  }
  const isNewRawImage = result.unrecognised && known === undefined && typeof source !== "string";
  const found = isNewRawImage ? library.findByFile(source[0].bytes) : undefined;
  return found === undefined ? result : openRom(library, { ...attempt, known: found });
}
