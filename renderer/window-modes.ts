import { effect, signal } from "@preact/signals";
import { addCommands, type Command } from "./commands/commands.ts";
import type { Controller } from "./controller.ts";
import { theme } from "./settings/theme.ts";

/** The small window that stays on top of the others. */
const compactWindow = signal(false);
const fullScreen = signal(false);

function modeCommands(controller: Controller): Command[] {
  const { host } = controller;
  const place = { menu: "View", group: 80 } as const;
  const screen = controller.game.value?.rom.description.screen;
  const everywhere: Command[] = [
    {
      ...place,
      id: "full-screen",
      label: "Full screen",
      shortcut: "F11",
      enabled: !compactWindow.value,
      checked: fullScreen.value,
      run: () => host.setFullScreen(!fullScreen.value),
    },
    {
      id: "leave-full-screen",
      label: "Leave full screen",
      shortcut: "Escape",
      enabled: fullScreen.value,
      run: () => host.setFullScreen(false),
    },
  ];
  if (host.desktop === undefined) return everywhere;
  return [
    ...everywhere,
    {
      ...place,
      id: "compact",
      label: "Small window on top",
      shortcut: "Mod+Shift+T",
      enabled: screen !== undefined && !fullScreen.value,
      checked: compactWindow.value,
      run(): void {
        compactWindow.value = !compactWindow.value;
      },
    },
    { id: "quit", label: "Quit", shortcut: "Mod+Q", run: host.desktop.quit },
  ];
}

export function installWindowModes(controller: Controller): void {
  const { host } = controller;
  addCommands(() => modeCommands(controller));
  host.onFullScreen((full) => {
    fullScreen.value = full;
  });
  controller.game.subscribe((game) => {
    if (game?.rom.description.screen === undefined) compactWindow.value = false;
  });
  compactWindow.subscribe((compact) => controller.attempt(() => host.desktop?.setCompact(compact)));
  theme.subscribe((chosen) => controller.attempt(() => host.desktop?.setTheme(chosen)));
  effect(() => {
    const { classList } = document.documentElement;
    classList.toggle("compact", compactWindow.value);
    classList.toggle("immersive", compactWindow.value || fullScreen.value);
  });
}
