import { DEMOS, FAMILIES, MACHINES } from "../../engine/catalogue.ts";
import { Emulator } from "../../engine/emulator.ts";
import { PictureBlender } from "../../engine/play/picture.ts";
import { demoFile, identifyRom } from "../../engine/rom.ts";
import type { Post, Preview } from "./messages.ts";

const PREVIEW_SECONDS = 1.5;

function preview(demo: string): Preview {
  const emulator = new Emulator(identifyRom(demoFile(demo)));
  const { description, display } = emulator.machine;
  const blender = display && new PictureBlender(display.screen);
  display?.onRefresh((frame, _tick, changed) => blender?.add(frame, changed));
  emulator.runFor(PREVIEW_SECONDS);
  return { description, picture: blender?.take() };
}

/** Tells the page what can be played, then runs each demo briefly for a picture of it. */
export function survey(post: Post): void {
  const demos = DEMOS.toSorted((first, second) => first.name.localeCompare(second.name));
  post({
    kind: "catalogue",
    catalogue: {
      demos: demos.map(({ name, title, summary }) => ({ name, title, summary })),
      machines: MACHINES.map(({ id, name }) => ({ id, name })),
      extensions: [...new Set(FAMILIES.flatMap((family) => family.extensions))],
    },
  });
  for (const { name } of demos) post({ kind: "preview", demo: name, preview: preview(name) });
}
