import { SECTOR_BYTES } from "../../cores/kit/disk.ts";
import { checkCardSize, MemoryCard } from "../../engine/memory-card.ts";
import type { Controller } from "../controller.ts";
import type { Card } from "../library/library-file.ts";
import { confirm } from "../ui/dialog.tsx";

/** What the user can do with the library's cards. */
export class CardShelf {
  constructor(private readonly controller: Controller) {}

  async create(bytes: number): Promise<void> {
    const taken = this.controller.library.cards.value.map(({ name }) => name);
    let number = 1;
    while (taken.includes(`Card ${number}`)) number++;
    await this.add(`Card ${number}`, new MemoryCard(bytes / SECTOR_BYTES));
  }

  async import(): Promise<void> {
    for (const { name, size, read } of await this.controller.host.chooseFiles(
      ["img"],
      "Import a card image",
    )) {
      checkCardSize(name, size);
      await this.add(name.replace(/\.img$/i, ""), MemoryCard.fromImage({ name, bytes: await read() }));
    }
  }

  async export(card: Card): Promise<void> {
    await this.controller.game.value?.save();
    const packed = { name: card.name, bytes: await this.controller.library.loadCard(card) };
    await this.controller.host.saveFile(`${card.name}.img`, MemoryCard.unpack(packed).toImage());
  }

  async delete({ id, name }: Card): Promise<void> {
    if (await confirm(`Delete ${name}?`, "Everything on the card is lost.", "Delete"))
      await this.controller.library.removeCard(id);
  }

  /** The socket cannot change its card while the machine runs, so the machine starts again. */
  async insert(card: Card | undefined): Promise<void> {
    const bytes = card && (await this.controller.library.loadCard(card));
    await this.controller.reopen({ card: card && bytes && { id: card.id, name: card.name, bytes } });
  }

  private add(name: string, card: MemoryCard): Promise<void> {
    const entry = { id: crypto.randomUUID(), name, bytes: card.sectorCount * SECTOR_BYTES };
    return this.controller.library.addCard(entry, card.pack());
  }
}
