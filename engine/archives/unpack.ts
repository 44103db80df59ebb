import { InputError } from "../../cores/kit/input-error.ts";
import type { InputFile } from "../family.ts";
import { describeSize, MAX_ROM_BYTES } from "../limits.ts";
import { archiveFormatOf } from "./formats.ts";
import { openGzip } from "./gzip.ts";
import { Zip, type ZipEntry } from "./zip.ts";

/** What archivers and file managers leave beside a user's files. */
const CLUTTER = /(^|\/)(__MACOSX\/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/i;
const DOCUMENT = /(^|\/)(readme|licen[cs]e|copying)$|\.(txt|md|nfo|diz|pdf|html?|png|jpe?g|gif|svg|url)$/i;
/** Looking for the ROM reads every entry. Past this, the user has to name one. */
const MAX_SEARCH_BYTES = 2 * MAX_ROM_BYTES;
const NAMES_SHOWN = 8;

/** An archive has more than one file that could be meant. */
export class SeveralEntriesError extends InputError {
  constructor(
    message: string,
    readonly entries: readonly string[],
  ) {
    super(message, `Choose one (--entry on the command line): ${listNames(entries)}.`);
  }
}

/** The hash of the ROM that a file holds. Throws InputError if it holds none. */
export type HashRom = (file: InputFile) => string;

function listNames(names: readonly string[]): string {
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : "";
  return names.slice(0, NAMES_SHOWN).join(", ").replaceAll("\n", " ") + more;
}

/** The file itself, or what it holds if it is a zip or gzip. `entry` names one file of a zip. */
export function unpack(file: InputFile, hashRom: HashRom, entry?: string): InputFile {
  const plain = archiveFormatOf(file.bytes) === "gzip" ? openGzip(file) : file;
  const isZip = archiveFormatOf(plain.bytes) === "zip";
  if (!isZip && entry !== undefined) throw new InputError(`${file.name} is not a zip.`, "Leave out --entry.");
  const inner = isZip ? new ZipSearch(plain).choose(hashRom, entry) : plain;
  const format = archiveFormatOf(inner.bytes);
  if (format === undefined) return inner;
  throw new InputError(
    `${inner.name} is a ${format} archive${inner === file ? "" : " inside another"}, which cannot be opened.`,
    "Unpack it first, or put the ROM in a zip.",
  );
}

class ZipSearch {
  private readonly entries: readonly ZipEntry[];
  /** Each entry is unpacked once, however many others ask for it as their sibling. */
  private readonly contents = new Map<ZipEntry, Uint8Array | InputError>();

  constructor(private readonly archive: InputFile) {
    this.entries = new Zip(archive).entries.filter(({ path }) => !CLUTTER.test(path));
    if (this.entries.length === 0) throw new InputError(`${archive.name} is an empty zip.`);
  }

  /** One recognised ROM wins over any number of other files. */
  choose(hashRom: HashRom, wanted?: string): InputFile {
    if (wanted !== undefined) return this.open(this.find(wanted));
    const roms = this.recognised(hashRom);
    const candidates = roms.length > 0 ? roms : this.entries.filter(({ path }) => !DOCUMENT.test(path));
    if (candidates.length === 1) return this.open(candidates[0]);
    const { name } = this.archive;
    if (candidates.length === 0) {
      throw new InputError(`${name} holds no ROM, only ${listNames(this.entries.map(({ path }) => path))}.`);
    }
    throw new SeveralEntriesError(
      roms.length > 0 ? `${name} holds ${roms.length} ROMs.` : `${name} holds no recognised ROM.`,
      candidates.map(({ path }) => path),
    );
  }

  /** By its path, or else by its name alone in any case. */
  private find(wanted: string): ZipEntry {
    const fold = (path: string): string => `/${path.normalize().toLowerCase()}`;
    const exact = this.entries.find(({ path }) => path === wanted);
    const matches = exact ? [exact] : this.entries.filter(({ path }) => fold(path).endsWith(fold(wanted)));
    if (matches.length === 1) return matches[0];
    throw new SeveralEntriesError(
      `${this.archive.name} has ${matches.length === 0 ? "no entry" : "several entries"} called ${wanted}.`,
      (matches.length === 0 ? this.entries : matches).map(({ path }) => path),
    );
  }

  /** One entry for each distinct ROM: both files of a HEX pair are the same one. */
  private recognised(hashRom: HashRom): ZipEntry[] {
    const readable = this.entries.filter(({ size }) => size <= MAX_ROM_BYTES);
    const work = readable.reduce((sum, { size, packedSize }) => sum + Math.max(size, packedSize), 0);
    if (work > MAX_SEARCH_BYTES) {
      throw new SeveralEntriesError(
        `${this.archive.name} is too large to search: it unpacks to more than ${describeSize(MAX_SEARCH_BYTES)}.`,
        readable.map(({ path }) => path),
      );
    }
    const byHash = new Map<string, ZipEntry>();
    for (const entry of readable) {
      try {
        const sha1 = hashRom(this.open(entry));
        if (!byHash.has(sha1)) byHash.set(sha1, entry);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
    return [...byHash.values()];
  }

  private open(entry: ZipEntry): InputFile {
    const folder = entry.path.slice(0, entry.path.lastIndexOf("/") + 1);
    return {
      name: `${this.archive.name}/${entry.path}`,
      bytes: this.read(entry),
      readSibling: (name) => {
        const path = (folder + name).toLowerCase();
        const sibling = this.entries.find((other) => other.path.toLowerCase() === path);
        return sibling && this.read(sibling);
      },
    };
  }

  private read(entry: ZipEntry): Uint8Array {
    let content = this.contents.get(entry);
    try {
      content ??= entry.read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      content = error;
    }
    this.contents.set(entry, content);
    if (content instanceof InputError) throw content;
    return content;
  }
}
