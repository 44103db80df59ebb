import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Controller } from "../controller.ts";
import { DropZone } from "./drop-zone.tsx";
import { NoticeBar } from "./notice-bar.tsx";
import { PlayScreen } from "./play-screen.tsx";
import { StartScreen } from "./start-screen.tsx";

export function App({ controller }: { readonly controller: Controller }): JSX.Element {
  const session = controller.session.value;
  useEffect(() => {
    document.title = session === undefined ? "Pocketcore" : `${session.rom.title} – Pocketcore`;
  }, [session]);
  return (
    <>
      {session !== undefined && <PlayScreen key={session.id} controller={controller} session={session} />}
      {session === undefined && !controller.launching.value && <StartScreen controller={controller} />}
      <NoticeBar controller={controller} />
      <DropZone onDrop={(files) => controller.openDropped(files)} />
    </>
  );
}
