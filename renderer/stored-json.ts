import type * as z from "zod/mini";
import type { Host } from "./host/host.ts";
import { describeProblem, type Problem } from "./problem.ts";

/** A JSON document kept by the host. One that cannot be used is set aside, never overwritten. */
export class StoredJson<Document> {
  private writable = false;
  private unwritten: Document | undefined;
  private writing: Promise<void> = Promise.resolve();

  constructor(
    private readonly host: Pick<Host, "load" | "store">,
    private readonly key: string,
    private readonly shape: z.ZodMiniType<Document>,
    private readonly report: (problem: Problem) => void,
  ) {}

  async load(): Promise<Document | undefined> {
    try {
      const bytes = await this.host.load(this.key);
      const document = bytes && this.parse(bytes);
      if (bytes !== undefined && document === undefined) await this.setAside(bytes);
      this.writable = true;
      return document;
    } catch (error) {
      this.report({ ...describeProblem(error), hint: `Changes to ${this.key} will not be kept.` });
      return undefined;
    }
  }

  /** Ends when the document, or a newer one that overtook it, is with the host. */
  store(document: Document): Promise<void> {
    if (this.writable) this.unwritten = document;
    this.writing = this.writing.then(() => this.write());
    return this.writing;
  }

  private parse(bytes: Uint8Array): Document | undefined {
    try {
      return this.shape.safeParse(JSON.parse(new TextDecoder().decode(bytes))).data;
    } catch {
      return undefined;
    }
  }

  private async setAside(bytes: Uint8Array): Promise<void> {
    const asideKey = `${this.key}.unread-${Date.now()}`;
    await this.host.store(asideKey, bytes);
    this.report({
      message: `${this.key} is damaged, or a newer Pocketcore wrote it.`,
      hint: `It was set aside as ${asideKey}.`,
    });
  }

  private async write(): Promise<void> {
    const document = this.unwritten;
    if (document === undefined) return;
    this.unwritten = undefined;
    const bytes = new TextEncoder().encode(`${JSON.stringify(document, undefined, 2)}\n`);
    await this.host.store(this.key, bytes).catch((error) => this.report(describeProblem(error)));
  }
}
