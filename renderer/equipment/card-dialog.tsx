import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { describeSize, MIB } from "../../engine/limits.ts";
import type { Controller } from "../controller.ts";
import type { Card } from "../library/library-file.ts";
import { showDialog } from "../ui/dialog.tsx";
import { IconButton } from "../ui/icon.tsx";
import { CardShelf } from "./card-shelf.ts";

const SIZES_IN_MIB = [8, 16, 32, 64];
const USUAL_SIZE_IN_MIB = 32;

function Cards({
  controller,
  close,
}: {
  readonly controller: Controller;
  readonly close: () => void;
}): JSX.Element {
  const [size, setSize] = useState(USUAL_SIZE_IN_MIB);
  const shelf = new CardShelf(controller);
  const inserted = controller.game.value?.setup.card?.id;
  function attempt(action: Promise<void>): void {
    controller.dismissNotice();
    controller.attempt(() => action);
  }
  function change(card: Card | undefined): void {
    close();
    attempt(shelf.insert(card));
  }
  return (
    <>
      <p class="quiet">
        Inserting or ejecting a card restarts the machine, which keeps its memory. A new card has to be
        formatted there. An imported image is copied, so your file is never changed.
      </p>
      <div>
        {controller.library.cards.value.map((card) => (
          <div class="field" key={card.id}>
            <div>
              {card.name}
              <p class="quiet">{describeSize(card.bytes) + (card.id === inserted ? ", inserted" : "")}</p>
            </div>
            <div class="button-row">
              <button
                type="button"
                class="button"
                aria-label={`${card.id === inserted ? "Eject" : "Insert"} ${card.name}`}
                onClick={() => change(card.id === inserted ? undefined : card)}
              >
                {card.id === inserted ? "Eject" : "Insert"}
              </button>
              <IconButton
                icon="export"
                label={`Export ${card.name}`}
                onClick={() => attempt(shelf.export(card))}
              />
              <IconButton
                icon="bin"
                label={`Delete ${card.name}`}
                disabled={card.id === inserted}
                onClick={() => attempt(shelf.delete(card))}
              />
            </div>
          </div>
        ))}
      </div>
      <div class="dialog-actions">
        <button type="button" class="button" onClick={() => attempt(shelf.import())}>
          Import an image…
        </button>
        <select
          aria-label="Size of a new card"
          value={size}
          onChange={(event) => setSize(Number(event.currentTarget.value))}
        >
          {SIZES_IN_MIB.map((each) => (
            <option key={each} value={each}>
              {each} MiB
            </option>
          ))}
        </select>
        <button type="button" class="button primary" onClick={() => attempt(shelf.create(size * MIB))}>
          New card
        </button>
      </div>
    </>
  );
}

export async function showCards(controller: Controller): Promise<void> {
  await showDialog("CompactFlash cards", (close) => <Cards controller={controller} close={close} />);
}
