import type { JSX } from "preact";
import { addCommands, type Command } from "../commands/commands.ts";
import type { Controller } from "../controller.ts";
import { Slider, Toggle } from "../settings/fields.tsx";
import { addSettingsSection } from "../settings/settings-dialog.tsx";
import { toast } from "../ui/toast.tsx";
import { FULL_VOLUME, muted, piezo, volume } from "./sound-settings.ts";

const VOLUME_STEP = 10;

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

export function installSound(controller: Controller): void {
  addSettingsSection({ title: "Sound", Content: SoundSettings });
  addCommands(() => soundCommands(controller));
}
