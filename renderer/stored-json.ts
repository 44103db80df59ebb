import type * as z from "zod/mini";
import type { Host } from "./host/host.ts";
import { describeProblem, type Problem } from "./problem.ts";

export type Change<Document> = (document: Document) => Document;

export interface JsonFormat<Document> {
  readonly key: string;
  readonly shape: z.ZodMiniType<Document>;
  readonly empty: Document;
}

/** A JSON document kept by the host. One that cannot be used is set aside, never overwritten. */
export class StoredJson<Document> {
  private readonly unwritten: Change<Document>[] = [];
  private writing: Promise<void> = Promise.resolve();
  private failing = false;

  constructor(
    private readonly host: Pick<Host, "load" | "store">,
    private readonly format: JsonFormat<Document>,
    private readonly report: (problem: Problem) => void,
  ) {}

  async load(): Promise<Document> {
    try {
      return await this.read();
    } catch (error) {
      this.fail(error);
      return this.format.empty;
    }
  }

  /** The change is made to what is stored by then, so that two browser tabs keep each other's changes. */
  change(change: Change<Document>): Promise<void> {
    this.unwritten.push(change);
    this.writing = this.writing.then(() => this.writeChanges()).catch((error) => this.fail(error));
    return this.writing;
  }

  private async writeChanges(): Promise<void> {
    const changes = [...this.unwritten];
    if (changes.length === 0) return;
    let document: Document = await this.read();
    for (const change of changes) document = change(document);
    await this.write(document);
    this.unwritten.splice(0, changes.length);
    this.failing = false;
  }

  private async read(): Promise<Document> {
    const { key, empty } = this.format;
    const bytes = await this.host.load(key);
    if (bytes === undefined) return empty;
    const document = this.parse(bytes);
    if (document !== undefined) return document;

    const asideKey = `${key}.unread-${Date.now()}`;
    await this.host.store(asideKey, bytes);
    const previous = this.parse(await this.host.load(`${key}.previous`));
    await this.write(previous ?? empty);
    this.report({
      message: `${key} is damaged, or a newer Pocketcore wrote it.`,
      hint: `It was set aside as ${asideKey}${previous === undefined ? "" : ", and the copy before it is used"}.`,
    });
    return previous ?? empty;
  }

  private parse(bytes: Uint8Array | undefined): Document | undefined {
    try {
      return this.format.shape.safeParse(JSON.parse(new TextDecoder().decode(bytes))).data;
    } catch {
      return undefined;
    }
  }

  private write(document: Document): Promise<void> {
    return this.host.store(
      this.format.key,
      new TextEncoder().encode(`${JSON.stringify(document, undefined, 2)}\n`),
    );
  }

  private fail(error: unknown): void {
    if (!this.failing) this.report(describeProblem(error));
    this.failing = true;
  }
}
