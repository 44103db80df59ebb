import { signal } from "@preact/signals";
import type { Problem } from "./problem.ts";
import { Connection } from "./worker/connection.ts";
import type { Catalogue, Preview } from "./worker/messages.ts";

/** What can be played. A worker finds that out, and only when it is needed, so a launch does not wait. */
export class Survey {
  readonly catalogue = signal<Catalogue | undefined>(undefined);
  readonly previews = signal<ReadonlyMap<string, Preview>>(new Map());
  private connection: Connection | undefined;
  private previewsRequested = false;

  constructor(private readonly report: (problem: Problem) => void) {}

  catalogueReady(): Promise<Catalogue> {
    this.connect();
    const known = this.catalogue.peek();
    if (known !== undefined) return Promise.resolve(known);
    return new Promise((resolve) => this.catalogue.subscribe((catalogue) => catalogue && resolve(catalogue)));
  }

  requestPreviews(): void {
    if (!this.previewsRequested) this.connect().send({ kind: "previews" });
    this.previewsRequested = true;
  }

  private connect(): Connection {
    if (this.connection !== undefined) return this.connection;
    this.connection = new Connection();
    this.connection.onMessage = (message) => {
      if (message.kind === "catalogue") this.catalogue.value = message.catalogue;
      else if (message.kind === "failed") this.report(message.problem);
      else if (message.kind === "preview") {
        this.previews.value = new Map(this.previews.value).set(message.demo, message.preview);
      }
    };
    this.connection.send({ kind: "survey" });
    return this.connection;
  }
}
