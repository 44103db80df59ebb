import type { JSX } from "preact";
import { openDialog } from "../arrivals.ts";
import type { Controller } from "../controller.ts";
import { notifyOfCalls } from "../pet-calls/install.ts";
import { Choice, Toggle } from "../settings/fields.tsx";
import { addSettingsSection, showSettings } from "../settings/settings-dialog.tsx";
import { followTheme, theme } from "../settings/theme.ts";
import { addCommands, type Command } from "./commands.ts";
import { HELP_COMMANDS } from "./help.tsx";
import { openPageMenu } from "./page-menu.tsx";

const THEMES = [
  ["system", "Match the system"],
  ["light", "Light"],
  ["dark", "Dark"],
] as const;

function GeneralSettings(): JSX.Element {
  return (
    <>
      <Choice label="Theme" setting={theme} options={THEMES} />
      <Toggle
        label="Notify me when a pet calls"
        hint="While its window is in the background."
        setting={notifyOfCalls}
      />
    </>
  );
}

function basicCommands(controller: Controller): Command[] {
  const game = controller.game.value;
  return [
    { id: "open", label: "Open a ROM…", menu: "File", shortcut: "Mod+O", run: () => openDialog(controller) },
    {
      id: "settings",
      label: "Settings…",
      menu: "File",
      group: 90,
      shortcut: "Mod+,",
      run: () => showSettings(),
    },
    { id: "menu", label: "Menu", shortcut: "F10", run: openPageMenu },
    {
      id: "pause",
      label: game?.status.value.kind === "paused" ? "Resume" : "Pause",
      menu: "Game",
      shortcut: "Mod+P",
      enabled: game?.live === true,
      run: () => game?.togglePaused(),
    },
    {
      id: "reset",
      label: "Reset",
      menu: "Game",
      shortcut: "Mod+R",
      enabled: game !== undefined,
      run: () => controller.reset(),
    },
  ];
}

export function installBasics(controller: Controller): void {
  followTheme();
  addSettingsSection({ title: "General", Content: GeneralSettings });
  addCommands(() => basicCommands(controller));
  addCommands(() => HELP_COMMANDS);
}
