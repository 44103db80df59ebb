import { DEMOS, FAMILIES, MACHINES } from "../../engine/catalogue.ts";
import { Emulator } from "../../engine/emulator.ts";
import { PictureBlender } from "../../engine/play/picture.ts";
import { demoFile, identifyRom } from "../../engine/rom.ts";
import { RomFinder } from "./find.ts";
import type { Post, Preview } from "./messages.ts";

const PREVIEW_SECONDS = 1.5;
const ARCHIVE_EXTENSIONS = ["zip", "gz"];
const SORTED_DEMOS = DEMOS.toSorted((first, second) => first.name.localeCompare(second.name));

function preview(demo: string): Preview {
  const emulator = new Emulator(identifyRom(demoFile(demo)));
  const { description, display } = emulator.machine;
  const blender = display && new PictureBlender(display.screen);
  display?.onRefresh((frame, _tick, changed) => blender?.add(frame, changed));
  emulator.runFor(PREVIEW_SECONDS);
  return { description, picture: blender?.take() };
}

/** Tells the page what can be played. */
export function survey(post: Post): void {
  const demos = SORTED_DEMOS.map(({ name, summary }) => {
    const { rom, found } = new RomFinder(name).find(identifyRom);
    return { key: found.key, title: found.title, machine: found.machine, name, summary, sha1: rom.sha1 };
  });
  const extensions = [...new Set(FAMILIES.flatMap((family) => family.extensions)), ...ARCHIVE_EXTENSIONS];
  const machines = MACHINES.map(({ id, name }) => ({ id, name }));
  post({ kind: "catalogue", catalogue: { demos, machines, extensions } });
}

/** Runs each demo briefly for a picture of it. */
export function postPreviews(post: Post): void {
  for (const { name } of SORTED_DEMOS) post({ kind: "preview", demo: name, preview: preview(name) });
}
