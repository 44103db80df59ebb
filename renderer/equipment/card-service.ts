import { MemoryCard } from "../../engine/memory-card.ts";
import type { ServiceContext } from "../worker/service.ts";

export class CardService {
  constructor(private readonly context: ServiceContext) {}

  /** The packed card, if it has been written to since it was last taken. */
  takeChanged(): Uint8Array | undefined {
    const { card } = this.context.emulator.options;
    if (!(card instanceof MemoryCard) || !card.changed) return undefined;
    card.changed = false;
    return card.pack();
  }
}
