import type { JSX } from "preact";
import { findCommand } from "../commands/commands.ts";
import type { Controller } from "../controller.ts";
import type { GameSaves } from "./game-saves.ts";
import { currentSaves } from "./saves.ts";
import type { Activity } from "./timeline.ts";
import { describeClock } from "./times.ts";

const OBSTACLES = {
  "in-use": "Another window is using your save, so this game is kept apart from it.",
  unreadable: "Your save cannot be read, so this game is kept apart from it.",
};

interface Props {
  readonly controller: Controller;
}

/** A click leaves the focus where it was, so that Space and Enter still go to the machine. */
function Action({ controller, id, label }: Props & { id: string; label?: string }): JSX.Element | null {
  const command = findCommand(id);
  if (command === undefined || command.enabled === false) return null;
  return (
    <button
      type="button"
      class="button"
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => controller.runCommand(id)}
    >
      {label ?? command.label}
    </button>
  );
}

function describeActivity(activity: Activity): string {
  const clock = describeClock(activity.seconds);
  if (activity.kind === "recording") return `Recording a replay ${clock}`;
  if (activity.kind === "replaying") return `Replay ${clock} of ${describeClock(activity.length)}`;
  return activity.atOldest ? `Rewound ${clock}, as far as it goes` : `Rewinding ${clock}`;
}

function describeStanding(saves: GameSaves): string | undefined {
  if (saves.files.queue.failing.value) return "The game is not being saved.";
  if (!saves.guest.value || saves.game.rom.description.canExit) return undefined;
  const obstacle = saves.obstacle.value;
  return obstacle === undefined ? "This is a guest game. Your own save is untouched." : OBSTACLES[obstacle];
}

/** Says when the game on screen is not simply the player's own, being played and saved. */
export function SavesBar({ controller }: Props): JSX.Element | null {
  const saves = currentSaves.value;
  if (saves === undefined) return null;
  const activity = saves.activity.value;
  const standing = activity?.kind === "replaying" ? undefined : describeStanding(saves);
  return (
    <section class="saves-bar" aria-label="Saving">
      {standing !== undefined && (
        <div class="saves-standing" data-failing={saves.files.queue.failing.value}>
          <p aria-live="polite">{standing}</p>
          <Action controller={controller} id="own-game" />
          <Action controller={controller} id="adopt" />
        </div>
      )}
      {activity !== undefined && (
        <div class="saves-activity" data-kind={activity.kind}>
          {describeActivity(activity)}
          {activity.kind === "recording" && <Action controller={controller} id="record" label="Stop" />}
          {activity.kind === "replaying" && (
            <Action controller={controller} id="stop-replay" label="Take over" />
          )}
        </div>
      )}
    </section>
  );
}
