import type { JSX } from "preact";
import { addCommands, type Command } from "../commands/commands.ts";
import type { Controller } from "../controller.ts";
import type { Game } from "../game.ts";
import { Slider, Toggle } from "../settings/fields.tsx";
import { addSettingsSection } from "../settings/settings-dialog.tsx";
import { toast } from "../ui/toast.tsx";
import { FULL_VOLUME, muted, piezo, volume } from "./sound-settings.ts";

const VOLUME_STEP = 10;
/** A machine may beep with its LCD off. */
const MAX_PICTURE_WAIT_MS = 400;

function SoundSettings(): JSX.Element {
  return (
    <>
      <Slider label="Volume" setting={volume} min={0} max={FULL_VOLUME} step={VOLUME_STEP / 2} />
      <Toggle label="Mute" setting={muted} />
      <Toggle label="Piezo filter" hint="Thin and bright, like the little disc in a toy." setting={piezo} />
    </>
  );
}

function changeVolume(step: number): void {
  volume.value = Math.max(0, Math.min(FULL_VOLUME, volume.value + step));
  if (step > 0) muted.value = false;
  toast(`Volume ${volume.value}%`);
}

function soundCommands({ speaker }: Controller): Command[] {
  const commands: Command[] = [
    {
      id: "mute",
      label: "Mute",
      shortcut: "Mod+Shift+M",
      checked: muted.value,
      run: () => speaker.toggleMuted(),
    },
    { id: "louder", label: "Louder", shortcut: "Mod+ArrowUp", run: () => changeVolume(VOLUME_STEP) },
    { id: "quieter", label: "Quieter", shortcut: "Mod+ArrowDown", run: () => changeVolume(-VOLUME_STEP) },
  ];
  return commands.map((command) => ({ ...command, menu: "Game", submenu: "Sound", group: 80 }));
}

/** Opening the sound device stops the page for a moment, so the first picture goes ahead of it. */
async function connect(controller: Controller, game: Game): Promise<void> {
  let stopWatching = (): void => {};
  await new Promise((resolve) => {
    setTimeout(resolve, MAX_PICTURE_WAIT_MS);
    stopWatching = game.picture.subscribe((picture) => picture && setTimeout(resolve));
  });
  stopWatching();
  // A line replaces the last, so a game that has been left must not ask for one.
  if (controller.game.value !== game) return;
  const line = await controller.speaker.openLine();
  if (line !== undefined) game.connectSound(line);
}

export function installSound(controller: Controller): void {
  // The game does not wait for a sound device, which may never answer.
  controller.beforePlay.push((game) => void connect(controller, game));
  addSettingsSection({ title: "Sound", Content: SoundSettings });
  addCommands(() => soundCommands(controller));
}
