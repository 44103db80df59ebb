/** All of the debugger that a player loads: the command that fetches the rest. */
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { addCommands } from "../commands/commands.ts";
import type { Controller } from "../controller.ts";
import type { HostFile } from "../host/host.ts";
import { secondGame } from "../link/second-player.ts";
import type { Workbench } from "./workbench.tsx";

/** Takes the stage's place while the debugger is open. */
export const debuggerView = signal<JSX.Element | undefined>(undefined);

export function installDebugger(controller: Controller): void {
  let workbench: Promise<Workbench> | undefined;
  let latestFile: HostFile | undefined;
  controller.fileOpeners.push(async (file) => {
    latestFile = file;
    return false;
  });
  async function toggle(): Promise<void> {
    workbench ??= import("./workbench.tsx").then(
      ({ Workbench }) => new Workbench(controller, debuggerView, () => latestFile),
    );
    await (await workbench).toggle();
  }
  addCommands(() => [
    {
      id: "debugger",
      label: "Debugger",
      menu: "Tools",
      group: 8,
      shortcut: "Mod+Shift+D",
      enabled: controller.game.value !== undefined && secondGame.value === undefined,
      checked: debuggerView.value !== undefined,
      run: toggle,
    },
  ]);
}
