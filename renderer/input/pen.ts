import type { Area } from "../../cores/kit/description.ts";
import { dotAt } from "../../engine/play/layout.ts";
import type { Game } from "../game.ts";

type PointerHandler = (event: PointerEvent) => void;

const MAIN_BUTTON = 0;

/** Makes the mouse, or a finger, the pen on an element that shows `panel`. */
export function penHandlers(
  game: Game,
  panel: Area,
  penArea: Area,
): Record<"onPointerDown" | "onPointerMove" | "onLostPointerCapture", PointerHandler> {
  function report({ currentTarget, clientX, clientY }: PointerEvent, down: boolean): void {
    const { left, top, width, height } = (currentTarget as Element).getBoundingClientRect();
    const dot = dotAt(panel, penArea, (clientX - left) / width, (clientY - top) / height);
    game.perform({ kind: "pen", ...dot, down });
  }
  return {
    onPointerDown(event: PointerEvent): void {
      if (event.button !== MAIN_BUTTON || !event.isPrimary || game.status.value.kind !== "running") return;
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      report(event, true);
    },
    onPointerMove(event: PointerEvent): void {
      if ((event.currentTarget as Element).hasPointerCapture(event.pointerId)) report(event, true);
    },
    // The capture ends however the stroke does: a release, a cancel or a loss of focus.
    onLostPointerCapture: (event) => report(event, false),
  };
}
