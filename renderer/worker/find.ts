import { InputError } from "../../cores/kit/input-error.ts";
import { SeveralEntriesError } from "../../engine/archives/unpack.ts";
import { DEMOS } from "../../engine/catalogue.ts";
import type { InputFile } from "../../engine/family.ts";
import { demoFile, identifyRom, type Rom, UnrecognisedRomError, unpackRom } from "../../engine/rom.ts";
import { describeProblem } from "../problem.ts";
import type { FoundRom, NamedBytes, Post, Refusal, RomSource } from "./messages.ts";

export type Identify = (file: InputFile) => Rom;

/** Finds the ROMs in what the user gave, and notes the siblings that were asked for in vain. */
export class RomFinder {
  private readonly missing: string[] = [];

  constructor(private readonly source: RomSource) {}

  find(identify: Identify, zipEntry?: string): { rom: Rom; found: FoundRom } {
    const file = unpackRom(this.outerFile(), zipEntry);
    // A copy, since a view would take the whole archive with it wherever it is posted or stored.
    const files: NamedBytes[] = [
      { name: file.name.split("/").at(-1) ?? file.name, bytes: file.bytes.slice() },
    ];
    function readSibling(name: string): Uint8Array | undefined {
      const bytes = file.readSibling?.(name);
      if (bytes !== undefined) files[1] = { name, bytes: bytes.slice() };
      return bytes;
    }
    const rom = identify({ ...file, readSibling });
    const demo = DEMOS.find(({ name }) => name === this.source);
    const found = {
      // A demo goes by its name, so that its saves outlive changes to the demo.
      key: demo?.name.replace(":", "-") ?? rom.sha1,
      title: demo?.title ?? (rom.title || files[0].name),
      machine: { id: rom.machine.id, name: rom.machine.name },
      source: demo?.name ?? files,
    };
    return { rom, found };
  }

  /** Every recognised ROM, of which a zip may have several. */
  findAll(): FoundRom[] {
    try {
      return [this.find(identifyRom).found];
    } catch (error) {
      if (!(error instanceof SeveralEntriesError)) throw error;
      const roms = error.entries.flatMap((entry) => this.findInZip(entry));
      if (roms.length === 0) throw new InputError(error.message, "Open it alone to choose a file in it.");
      return roms;
    }
  }

  explain(error: unknown): Refusal {
    return {
      problem: describeProblem(error),
      unrecognised: error instanceof UnrecognisedRomError,
      missing: this.missing,
      entries: error instanceof SeveralEntriesError ? error.entries : [],
    };
  }

  private findInZip(entry: string): FoundRom[] {
    try {
      return [this.find(identifyRom, entry).found];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  }

  private outerFile(): InputFile {
    if (typeof this.source === "string") return demoFile(this.source);
    const [file, ...others] = this.source;
    const readSibling = (name: string): Uint8Array | undefined => {
      const sibling = others.find((other) => other.name.toLowerCase() === name.toLowerCase());
      if (sibling === undefined) this.missing.push(name);
      return sibling?.bytes;
    };
    return { ...file, readSibling };
  }
}

/** Posts `found` or `refused`. */
export function findRoms(files: readonly NamedBytes[], post: Post): void {
  const finder = new RomFinder(files);
  try {
    post({ kind: "found", roms: finder.findAll() });
  } catch (error) {
    post({ kind: "refused", refusal: finder.explain(error) });
  }
}
