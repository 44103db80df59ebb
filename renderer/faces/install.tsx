import type { Signal } from "@preact/signals";
import type { JSX } from "preact";
import { addCommands, type Command } from "../commands/commands.ts";
import { PALETTES } from "../glass/palettes.ts";
import * as glass from "../glass/settings.ts";
import { Choice, Toggle } from "../settings/fields.tsx";
import { addSettingsSection } from "../settings/settings-dialog.tsx";
import { bareScreen, keyHints } from "./settings.ts";

const VIEW_GROUP = 20;
const PALETTE_CHOICES = glass.PALETTE_NAMES.map((name) => [name, PALETTES[name].name] as const);
const STYLES = [
  [false, "LCD"],
  [true, "Sharp"],
] as const;
const GHOSTING = [
  ["off", "None"],
  ["short", "Short"],
  ["long", "Long"],
] as const;
const BACKLIGHT = [
  ["machine", "As the machine sets it"],
  ["on", "Always on"],
  ["off", "Always off"],
] as const;

function ScreenSettings(): JSX.Element {
  return (
    <>
      <Choice label="Style" setting={glass.sharp} options={STYLES} />
      {!glass.sharp.value && (
        <>
          <Toggle label="Gaps between dots" setting={glass.gaps} />
          <Toggle label="Shadow" setting={glass.shadow} />
          <Choice
            label="Ghosting"
            hint="The trail behind what moves."
            setting={glass.ghosting}
            options={GHOSTING}
          />
        </>
      )}
      <Choice label="Palette" setting={glass.palette} options={PALETTE_CHOICES} />
      <Choice label="Backlight" setting={glass.backlight} options={BACKLIGHT} />
      <Toggle
        label="Follow the machine's contrast"
        hint="Games use it to fade."
        setting={glass.followsContrast}
      />
      <Toggle label="Bare screen" hint="Hides the case and its buttons." setting={bareScreen} />
      <Toggle label="Show keys beside buttons" setting={keyHints} />
    </>
  );
}

function toggle(id: string, label: string, setting: Signal<boolean>, shortcut?: string): Command {
  function run(): void {
    setting.value = !setting.value;
  }
  return { id, label, menu: "View", group: VIEW_GROUP, shortcut, checked: setting.value, run };
}

function viewCommands(): Command[] {
  return [
    toggle("bare-screen", "Bare screen", bareScreen, "Shift+F11"),
    toggle("sharp", "Sharp dots", glass.sharp),
    ...PALETTE_CHOICES.map(
      ([name, label]): Command => ({
        id: `palette-${name}`,
        label,
        menu: "View",
        submenu: "Palette",
        group: VIEW_GROUP,
        checked: glass.palette.value === name,
        run(): void {
          glass.palette.value = name;
        },
      }),
    ),
  ];
}

export function installLooks(): void {
  addSettingsSection({ title: "Screen", Content: ScreenSettings });
  addCommands(viewCommands);
}
