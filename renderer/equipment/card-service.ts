import { JournalledCard } from "../../engine/debugger/journalled-card.ts";
import type { ServiceContext } from "../worker/service.ts";

export class CardService {
  constructor(private readonly context: ServiceContext) {}

  /** The packed card, if it has been written to since it was last taken. */
  takeChanged(): Uint8Array | undefined {
    const { card } = this.context.emulator.options;
    if (!(card instanceof JournalledCard) || !card.contents.changed) return undefined;
    card.contents.changed = false;
    return card.contents.pack();
  }
}
