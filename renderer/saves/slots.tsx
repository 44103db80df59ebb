import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { readNote } from "../../engine/play/saves/note.ts";
import { findCommand } from "../commands/commands.ts";
import type { Controller } from "../controller.ts";
import { showDialog } from "../ui/dialog.tsx";
import { hideToast } from "../ui/toast.tsx";
import { AwayField } from "./away.tsx";
import type { GameSaves } from "./game-saves.ts";
import type { Saves } from "./saves.ts";
import { describeMoment } from "./times.ts";

export interface Slot {
  readonly id: string;
  readonly label: string;
}

const NUMBERED_SLOTS = 7;
const LISTED_GUESTS = 4;

export const QUICK_SLOT: Slot = { id: "quick", label: "Quick save" };
const SLOTS: readonly Slot[] = [
  QUICK_SLOT,
  ...Array.from({ length: NUMBERED_SLOTS }, (_, index) => ({
    id: `slot-${index + 1}`,
    label: `Slot ${index + 1}`,
  })),
];
/** The app fills these by itself. */
const KEPT_SLOTS: readonly Slot[] = [
  { id: "undo", label: "Before the last load" },
  { id: "replaced", label: "Replaced game" },
  ...Array.from({ length: LISTED_GUESTS }, (_, index) => ({
    id: `guest-${index + 1}`,
    label: index === 0 ? "Guest game" : `Game in window ${index + 1}`,
  })),
  { id: "earlier-guest", label: "Earlier guest game" },
];
const SHARING = ["export-state", "copy-link", "import-state"];

/** What to do once the dialog has closed. */
type Sequel = () => unknown;

interface PanelProps {
  readonly controller: Controller;
  readonly app: Saves;
  readonly saves: GameSaves;
  readonly close: (sequel?: Sequel) => void;
}

/** A state is a picture of its screen. */
function Thumbnail({ png }: { readonly png: Uint8Array }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    createImageBitmap(new Blob([png as Uint8Array<ArrayBuffer>])).then(
      (bitmap) => {
        if (canvas.current === null) return;
        Object.assign(canvas.current, { width: bitmap.width, height: bitmap.height });
        canvas.current.getContext("2d")?.drawImage(bitmap, 0, 0);
        bitmap.close();
      },
      // Loading the state says what is wrong with it.
      () => {},
    );
  }, [png]);
  return <canvas ref={canvas} />;
}

function SlotCard({ app, saves, close, slot }: PanelProps & { readonly slot: Slot }): JSX.Element | null {
  const { id, label } = slot;
  const [png, setPng] = useState<Uint8Array | null>();
  const savable = SLOTS.includes(slot);
  async function change(action?: () => Promise<void>): Promise<void> {
    try {
      await action?.();
      setPng((await saves.readSlot(id, label))?.bytes ?? null);
    } catch (error) {
      // Messages are shown behind dialogs.
      close(() => Promise.reject(error));
    }
  }
  useEffect(() => void change(), []);
  if (!png && !savable) return null;
  const time = png && readNote(png)?.time;
  const undoable = saves.overwritten.value === id;
  return (
    <li class="slot">
      {png ? (
        <button
          type="button"
          class="slot-picture"
          aria-label={`Load ${label}`}
          onClick={() => close(() => app.loadSlot(id, label))}
        >
          <Thumbnail png={png} />
          <span class="slot-verb">Load</span>
        </button>
      ) : (
        <div class="slot-picture empty">{png === null && "Empty"}</div>
      )}
      <div class="slot-text">
        <strong>{label}</strong>
        <span class="quiet">{time && describeMoment(time)}</span>
      </div>
      {savable && (
        <button
          type="button"
          class="button"
          aria-label={undoable ? `Undo saving over ${label}` : `Save to ${label}`}
          disabled={!saves.game.live}
          onClick={() => change(() => (undoable ? saves.undoSave() : saves.saveSlot(id)))}
        >
          {undoable ? "Undo" : "Save"}
        </button>
      )}
    </li>
  );
}

function SlotsPanel(props: PanelProps): JSX.Element {
  const { controller, saves, close } = props;
  const sharing = SHARING.flatMap((id) => findCommand(id) ?? []).filter(({ enabled }) => enabled !== false);
  return (
    <>
      <ul class="slots">
        {[...SLOTS, ...KEPT_SLOTS].map((slot) => (
          <SlotCard key={slot.id} slot={slot} {...props} />
        ))}
      </ul>
      <p class="quiet">
        F5 saves quickly and F8 loads. Hold {saves.game.rom.description.typing ? "F7" : "Backspace"} to
        rewind.
      </p>
      {saves.game.rom.description.livesOn && <AwayField saves={saves} />}
      <div class="dialog-actions">
        {sharing.map(({ id, label }) => (
          <button
            type="button"
            class="button"
            key={id}
            onClick={() => close(() => controller.runCommand(id))}
          >
            {label}
          </button>
        ))}
      </div>
    </>
  );
}

/** The machine stands still meanwhile, so that what is saved is the moment at which the player asked. */
export async function showSlots(controller: Controller, app: Saves, saves: GameSaves): Promise<void> {
  const hold = (held: boolean): Promise<void> => saves.worker.hold(held).catch(() => {});
  hold(true);
  // It would lie over the dialog's buttons, and what it offers to undo is among the slots.
  hideToast();
  // Otherwise the slot that was saved over last would offer only to undo that.
  saves.overwritten.value = undefined;
  const sequel = await showDialog<Sequel>(
    "Save states",
    (close) => <SlotsPanel controller={controller} app={app} saves={saves} close={close} />,
    "wide",
  );
  const done = sequel?.();
  await Promise.all([hold(false), done]);
}
