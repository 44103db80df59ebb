import { computed, signal } from "@preact/signals";
import { InputError } from "../../cores/kit/input-error.ts";
import { sameBytes } from "../../engine/play/same-bytes.ts";
import { sha1Of } from "../../engine/sha1.ts";
import type { Host } from "../host/host.ts";
import type { Problem } from "../problem.ts";
import { type Change, StoredJson } from "../stored-json.ts";
import type { Catalogue, FoundRom, NamedBytes, RomSource, Setup } from "../worker/messages.ts";
import { type Card, LIBRARY_FORMAT, type LibraryEntry, type LibraryFile } from "./library-file.ts";

const ATTACHMENTS = ["device", "bios"] as const;

type Storage = Pick<Host, "load" | "store" | "remove">;

const copyKey = (key: string, part: string | number): string => `library.${key}.${part}`;
const cardKey = (id: string): string => `card.${id}`;

/** The user's ROMs, each known by its hash and kept as a copy, so that the files can move or go. */
export class Library {
  private readonly contents = signal(LIBRARY_FORMAT.empty);
  readonly entries = computed(() => this.contents.value.entries);
  readonly cards = computed(() => this.contents.value.cards);
  /** Counts the pictures stored, so that what shows them can look again. */
  readonly pictureChanges = signal(0);
  private readonly file: StoredJson<LibraryFile>;

  constructor(
    private readonly storage: Storage,
    private readonly report: (problem: Problem) => void,
    private readonly demos: () => Promise<Catalogue["demos"]>,
  ) {
    this.file = new StoredJson(storage, LIBRARY_FORMAT, report);
  }

  async load(): Promise<void> {
    this.contents.value = await this.file.load();
  }

  find(key: string): LibraryEntry | undefined {
    return this.entries.value.find((entry) => entry.key === key);
  }

  /** Finds the demos too. */
  async findBySha1(sha1: string): Promise<LibraryEntry | undefined> {
    const own = this.find(sha1);
    if (own !== undefined) return own;
    const demo = (await this.demos()).find((each) => each.sha1 === sha1);
    if (demo === undefined) return undefined;
    const { key, title, machine, name } = demo;
    return this.find(key) ?? { key, title, machine, source: name, chosen: {} };
  }

  findByFile(bytes: Uint8Array): LibraryEntry | undefined {
    const sha1 = sha1Of(bytes);
    return this.entries.value.find(({ fileSha1 }) => fileSha1 === sha1);
  }

  /** A ROM that is there already keeps its entry. A lost copy is mended. */
  async add({ key, title, machine, source }: FoundRom): Promise<LibraryEntry> {
    const files = typeof source === "string" ? [] : source;
    for (const [index, { bytes }] of files.entries()) await this.keepCopy(copyKey(key, index), bytes);
    const entry = {
      ...(this.find(key) ?? { key, title, machine, chosen: {} }),
      source: typeof source === "string" ? source : files.map(({ name }) => name),
      fileSha1: files[0] && sha1Of(files[0].bytes),
    };
    await this.changeEntries((entries) => [...entries.filter((other) => other.key !== key), entry]);
    return entry;
  }

  /** Remembers that it is being played, and with what. */
  async notePlayed(key: string, machine: LibraryEntry["machine"], setup: Setup): Promise<void> {
    for (const part of ATTACHMENTS) {
      const file = setup[part];
      if (file !== undefined) await this.keepCopy(copyKey(key, part), file.bytes);
    }
    const { device, bios, card } = setup;
    const chosen = { machine: setup.machine, device: device?.name, bios: bios?.name, card: card?.id };
    await this.update(key, { machine, chosen, lastPlayed: Date.now() });
  }

  async update(key: string, changes: Partial<LibraryEntry>): Promise<void> {
    await this.changeEntries((entries) =>
      entries.map((entry) => (entry.key === key ? { ...entry, ...changes } : entry)),
    );
  }

  /** Its saves stay, and are found again if the ROM comes back. */
  async remove({ key, source }: LibraryEntry): Promise<void> {
    await this.changeEntries((entries) => entries.filter((entry) => entry.key !== key));
    const files = typeof source === "string" ? [] : [...source.keys()];
    for (const part of [...files, ...ATTACHMENTS, "png"]) await this.storage.remove(copyKey(key, part));
  }

  async sourceOf({ key, title, source }: LibraryEntry): Promise<RomSource> {
    if (typeof source === "string") return source;
    return Promise.all(
      source.map(async (name, index) => {
        const bytes = await this.storage.load(copyKey(key, index));
        if (bytes !== undefined) return { name, bytes };
        throw new InputError(
          `The library's copy of ${title} is gone.`,
          `Open ${name} again. Its saves are kept.`,
        );
      }),
    );
  }

  /** What was chosen for the ROM. A part that has been lost is reported and left out. */
  async setupOf({ key, chosen }: LibraryEntry): Promise<Setup> {
    const read = async (storeKey: string, name: string | undefined): Promise<NamedBytes | undefined> => {
      if (name === undefined) return undefined;
      const bytes = await this.storage.load(storeKey);
      if (bytes === undefined)
        this.report({ message: `The copy of ${name} is gone.`, hint: "Choose it again." });
      return bytes && { name, bytes };
    };
    const card = this.cards.value.find(({ id }) => id === chosen.card);
    const cardFile = card && (await read(cardKey(card.id), card.name));
    return {
      machine: chosen.machine,
      device: await read(copyKey(key, "device"), chosen.device),
      bios: await read(copyKey(key, "bios"), chosen.bios),
      card: card && cardFile && { id: card.id, ...cardFile },
    };
  }

  loadPicture(key: string): Promise<Uint8Array | undefined> {
    return this.storage.load(copyKey(key, "png"));
  }

  async storePicture(key: string, png: Uint8Array): Promise<void> {
    await this.storage.store(copyKey(key, "png"), png);
    this.pictureChanges.value++;
  }

  async addCard(card: Card, packed: Uint8Array): Promise<void> {
    await this.storeCard(card.id, packed);
    await this.change((file) => ({ ...file, cards: [...file.cards, card] }));
  }

  async loadCard({ id, name }: Card): Promise<Uint8Array> {
    const packed = await this.storage.load(cardKey(id));
    if (packed === undefined) throw new InputError(`The copy of ${name} is gone.`);
    return packed;
  }

  storeCard(id: string, packed: Uint8Array): Promise<void> {
    return this.storage.store(cardKey(id), packed);
  }

  async removeCard(id: string): Promise<void> {
    await this.change((file) => ({ ...file, cards: file.cards.filter((card) => card.id !== id) }));
    await this.storage.remove(cardKey(id));
  }

  private async keepCopy(storeKey: string, bytes: Uint8Array): Promise<void> {
    const kept = await this.storage.load(storeKey);
    if (kept === undefined || !sameBytes(kept, bytes)) await this.storage.store(storeKey, bytes);
  }

  private changeEntries(change: Change<LibraryEntry[]>): Promise<void> {
    return this.change((file) => ({ ...file, entries: change(file.entries) }));
  }

  private change(change: Change<LibraryFile>): Promise<void> {
    this.contents.value = change(this.contents.value);
    return this.file.change(change);
  }
}
