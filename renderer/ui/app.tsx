import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { openDrop } from "../arrivals.ts";
import type { Controller } from "../controller.ts";
import { StartScreen } from "../library/start-screen.tsx";
import { Dialogs } from "./dialog.tsx";
import { DropZone } from "./drop-zone.tsx";
import { NoticeBar } from "./notice-bar.tsx";
import { PlayScreen } from "./play-screen.tsx";
import { Toast } from "./toast.tsx";

export function App({ controller }: { readonly controller: Controller }): JSX.Element {
  const game = controller.game.value;
  useEffect(() => {
    document.title = game === undefined ? "Pocketcore" : `${game.rom.title} – Pocketcore`;
  }, [game]);
  return (
    <>
      {game !== undefined && <PlayScreen key={game.id} controller={controller} game={game} />}
      {game === undefined && !controller.launching.value && <StartScreen controller={controller} />}
      <Dialogs>
        <NoticeBar controller={controller} />
        <Toast />
      </Dialogs>
      <DropZone onDrop={(drop) => controller.attempt(() => openDrop(controller, drop))} />
    </>
  );
}
