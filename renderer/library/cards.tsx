import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Controller } from "../controller.ts";
import { paintThumbnail } from "../glass/thumbnail.ts";
import { confirm } from "../ui/dialog.tsx";
import { Icon, IconButton } from "../ui/icon.tsx";
import type { Catalogue } from "../worker/messages.ts";
import type { Library } from "./library.ts";
import type { LibraryEntry } from "./library-file.ts";
import { describeLastPlayed } from "./listing.ts";

interface DemoCardProps {
  readonly controller: Controller;
  readonly demo: Catalogue["demos"][number];
}

export function DemoCard({ controller, demo }: DemoCardProps): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const preview = controller.survey.previews.value.get(demo.name);
  useEffect(() => {
    const screen = preview?.description.screen;
    if (canvas.current && screen && preview.picture) paintThumbnail(canvas.current, screen, preview.picture);
  }, [preview]);
  return (
    <button type="button" class="card demo" data-demo={demo.name} onClick={() => controller.open(demo.name)}>
      <span class="card-picture">
        <canvas ref={canvas} />
      </span>
      <span class="unseen">Play </span>
      <span class="card-title">
        <span>{demo.title}</span>
        <Icon name="play" />
      </span>
      <span class="card-machine">{demo.machine.name}</span>
      <span class="quiet">{demo.summary}</span>
    </button>
  );
}

async function paintStored(canvas: HTMLCanvasElement, library: Library, key: string): Promise<void> {
  const png = await library.loadPicture(key);
  if (png === undefined) return;
  const image = await createImageBitmap(new Blob([png as Uint8Array<ArrayBuffer>]));
  canvas.width = image.width;
  canvas.height = image.height;
  canvas.getContext("2d")?.drawImage(image, 0, 0);
  canvas.hidden = false;
  image.close();
}

async function confirmRemoval(library: Library, entry: LibraryEntry): Promise<void> {
  const message = "The library's copy is deleted. Your own file and the game's saves stay as they are.";
  if (await confirm(`Remove ${entry.title}?`, message, "Remove")) await library.remove(entry);
}

interface RomCardProps {
  readonly controller: Controller;
  readonly entry: LibraryEntry;
}

export function RomCard({ controller, entry }: RomCardProps): JSX.Element {
  const { library } = controller;
  const { key, title, machine, lastPlayed } = entry;
  const canvas = useRef<HTMLCanvasElement>(null);
  const pictureChanges = library.pictureChanges.value;
  useEffect(() => {
    // A picture that cannot be read leaves the placeholder, and is replaced at the next play.
    if (canvas.current && lastPlayed) paintStored(canvas.current, library, key).catch(() => {});
  }, [library, key, lastPlayed, pictureChanges]);
  return (
    <li class="rom">
      <button
        type="button"
        class="card"
        title={[entry.source].flat().join(", ")}
        onClick={() => controller.openEntry(entry)}
      >
        <span class="card-picture">
          <Icon name="chip" />
          <canvas ref={canvas} hidden />
        </span>
        <span class="unseen">{lastPlayed === undefined ? "Play " : "Resume "}</span>
        <span class="card-title">
          <span>{title}</span>
        </span>
        <span class="card-machine">{machine.name}</span>
        <span class="quiet">{describeLastPlayed(lastPlayed, Date.now())}</span>
      </button>
      <IconButton
        icon="bin"
        label={`Remove ${title}`}
        onClick={() => controller.attempt(() => confirmRemoval(library, entry))}
      />
    </li>
  );
}
