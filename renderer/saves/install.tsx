import "./saves.css";
import type { JSX } from "preact";
import { addCommands } from "../commands/commands.ts";
import type { Controller } from "../controller.ts";
import { Toggle } from "../settings/fields.tsx";
import { addSettingsSection } from "../settings/settings-dialog.tsx";
import { listenToArrivals } from "./arrivals.ts";
import { savesCommands } from "./commands.ts";
import { resumesGames, Saves } from "./saves.ts";

function SavesSettings(): JSX.Element {
  return (
    <Toggle
      label="Resume where I left off"
      hint="Otherwise a game with a battery save starts from power-on. Pets and PDAs always resume."
      setting={resumesGames}
    />
  );
}

export function installSaves(controller: Controller): void {
  const app = new Saves(controller);
  listenToArrivals(controller, app);
  addCommands(() => savesCommands(controller, app));
  addSettingsSection({ title: "Saves", Content: SavesSettings });
}
