import { InputError } from "../cores/kit/input-error.ts";
import { checkRomSize } from "../engine/limits.ts";
import type { HostFile, OpenRequest } from "./host/host.ts";
import { Connection } from "./worker/connection.ts";
import type { NamedBytes, OpenedRom, Refusal, RomSource } from "./worker/messages.ts";

const FILES_IN_A_PAIR = 2;

/** A ROM that is ready to start in a worker of its own. */
export interface Opened {
  readonly connection: Connection;
  readonly rom: OpenedRom;
  readonly source: RomSource;
}

export interface Refused extends Refusal {
  readonly source: RomSource;
}

async function readRomFile(file: HostFile): Promise<NamedBytes> {
  // A dropped folder may claim to be empty, so reading has the first word on that.
  if (file.size > 0) checkRomSize(file.name, file.size);
  return { name: file.name, bytes: await file.read() };
}

export async function openSource(source: RomSource, machine: string | undefined): Promise<Opened | Refused> {
  const connection = new Connection();
  const answer = await connection.ask({ kind: "open", source, machine });
  if (answer.kind === "opened") return { connection, rom: answer.rom, source };
  connection.close();
  if (answer.kind === "refused") return { ...answer.refusal, source };
  if (answer.kind === "failed") return { problem: answer.problem, unrecognised: false, missing: [], source };
  throw new Error(`the worker answered "${answer.kind}"`);
}

export async function openRequest({ source, machine }: OpenRequest): Promise<Opened | Refused> {
  if (typeof source === "string") return openSource(source, machine);
  if (source.length > FILES_IN_A_PAIR) {
    throw new InputError(
      `${source.length} files were given at once.`,
      "Open one ROM, or the two files of a pair.",
    );
  }
  const files = await Promise.all(source.map(readRomFile));
  const result = await openSource(files, machine);
  if ("connection" in result || result.missing.length === 0) return result;

  for (const name of result.missing) {
    const sibling = await source[0].findSibling?.(name);
    if (sibling !== undefined) return openSource([files[0], await readRomFile(sibling)], machine);
  }
  return {
    ...result,
    problem: { ...result.problem, hint: "Choose or drop both files of the pair together." },
  };
}
