import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { addCommands, type Command } from "../commands/commands.ts";
import type { Controller } from "../controller.ts";
import type { Game } from "../game.ts";
import { toast } from "../ui/toast.tsx";
import type { RecordingKind } from "./capture-service.ts";
import { picturePng } from "./picture-png.ts";

const UNSAFE_IN_A_NAME = /[\\/:*?"<>|\p{Cc}]/gu;

const EXTENSIONS: Readonly<Record<RecordingKind, string>> = { gif: "gif", wav: "wav", spec: "test.yaml" };

const recordings = signal<readonly RecordingKind[]>([]);

/** Such as "Pearl Dive 2026-03-14 09.26.53.png". */
function fileName({ rom }: Game, extension: string): string {
  // Swedish dates are in the order of ISO 8601, in local time.
  const time = new Date().toLocaleString("sv").replaceAll(":", ".");
  return `${rom.title.replace(UNSAFE_IN_A_NAME, " ")} ${time}.${extension}`;
}

async function startRecording(game: Game, kind: RecordingKind): Promise<void> {
  await game.call("capture").start(kind);
  if (!recordings.value.includes(kind)) recordings.value = [...recordings.value, kind];
}

async function stopRecording(controller: Controller, game: Game, kind: RecordingKind): Promise<void> {
  if (!recordings.value.includes(kind)) return;
  recordings.value = recordings.value.filter((each) => each !== kind);
  const bytes = await game.call("capture").stop(kind);
  // A game that is closing does not wait for the user to name the file.
  controller.attempt(
    async () =>
      (await controller.host.saveFile(fileName(game, EXTENSIONS[kind]), bytes)) && toast("Recording saved"),
  );
}

function captureCommands(controller: Controller): Command[] {
  const { host } = controller;
  const game = controller.game.value;
  const screen = game?.rom.description.screen;
  const place = { menu: "Tools", enabled: screen !== undefined } as const;

  async function shoot(deliver: (png: Uint8Array, name: string) => Promise<unknown>): Promise<void> {
    const picture = game?.picture.value;
    if (game && screen && picture) await deliver(await picturePng(screen, picture), fileName(game, "png"));
    else toast("The screen has shown nothing yet");
  }

  function recording(
    kind: RecordingKind,
    label: string,
    shortcut: string | undefined,
    possible: boolean,
  ): Command {
    const checked = recordings.value.includes(kind);
    const run = (): unknown =>
      game && (checked ? stopRecording(controller, game, kind) : startRecording(game, kind));
    return { ...place, id: `record-${kind}`, label, shortcut, group: 1, enabled: possible, checked, run };
  }

  return [
    {
      ...place,
      id: "screenshot",
      label: "Save a screenshot…",
      shortcut: "F9",
      run: () => shoot(async (png, name) => (await host.saveFile(name, png)) && toast("Screenshot saved")),
    },
    {
      ...place,
      id: "copy-screenshot",
      label: "Copy a screenshot",
      shortcut: "Shift+F9",
      run: () => shoot((png) => host.copyImage(png).then(() => toast("Screenshot copied"))),
    },
    recording("gif", "Record a GIF", "Mod+Shift+G", screen !== undefined),
    recording("wav", "Record the sound", "Mod+Shift+A", game !== undefined),
    recording("spec", "Record a test spec", undefined, game !== undefined),
  ];
}

/** A button for each recording that is running, which stops it. */
export function RecordingButtons({ controller }: { readonly controller: Controller }): JSX.Element {
  return (
    <>
      {recordings.value.map((kind) => (
        <button
          type="button"
          key={kind}
          class="button recording"
          onClick={() => controller.runCommand(`record-${kind}`)}
        >
          Stop {kind === "spec" ? kind : kind.toUpperCase()}
        </button>
      ))}
    </>
  );
}

export function installCapture(controller: Controller): void {
  addCommands(() => captureCommands(controller));
  controller.beforePlay.push((game) => {
    const stop = (kind: RecordingKind): Promise<void> =>
      controller.attempt(() => stopRecording(controller, game, kind));
    game.listen("capture", stop);
    game.onClose.add(async () => void (await Promise.all(recordings.value.map(stop))));
  });
}
