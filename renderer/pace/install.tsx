import { effect } from "@preact/signals";
import type { JSX } from "preact";
import { addCommands, type Command } from "../commands/commands.ts";
import type { Controller } from "../controller.ts";
import type { Game } from "../game.ts";
import { pressHeldInputs } from "../input/held-inputs.ts";
import { Choice } from "../settings/fields.tsx";
import { addSettingsSection } from "../settings/settings-dialog.tsx";
import { ignoreEnd } from "../worker/service-client.ts";
import {
  describeSpeed,
  FAST_SPEEDS,
  fastSpeed,
  hurried,
  mode,
  SLOW_SPEEDS,
  slowSpeed,
  speed,
} from "./speed.ts";

/** A held key steps again after the first wait, and then after each second one. */
const FIRST_REPEAT_MS = 400;
const REPEAT_MS = 100;

let repeater: ReturnType<typeof setTimeout> | undefined;

function SpeedSettings(): JSX.Element {
  const named = (times: number) => [times, describeSpeed(times)] as const;
  return (
    <>
      <Choice
        label="Fast forward"
        hint="Hold F4. It is silent."
        setting={fastSpeed}
        options={FAST_SPEEDS.map(named)}
      />
      <Choice
        label="Slow motion"
        hint="F2 switches it on and off."
        setting={slowSpeed}
        options={SLOW_SPEEDS.map(named)}
      />
    </>
  );
}

/** The first step only pauses. */
function stepFrames(game: Game, wait = FIRST_REPEAT_MS): void {
  if (game.status.value.kind === "running") game.setPaused(true);
  else {
    pressHeldInputs(game);
    game.call("pace").stepFrame().catch(ignoreEnd);
  }
  clearTimeout(repeater);
  repeater = setTimeout(() => stepFrames(game, REPEAT_MS), wait);
}

function modeCommand(wanted: "slow" | "fast"): Pick<Command, "checked" | "run"> {
  return {
    checked: mode.value === wanted,
    run(): void {
      mode.value = mode.value === wanted ? "normal" : wanted;
    },
  };
}

function hurry(held: boolean): void {
  hurried.value = held;
}

function paceCommands(game: Game | undefined): Command[] {
  const commands: Command[] = [
    { id: "slow-motion", label: "Slow motion", shortcut: "F2", ...modeCommand("slow") },
    { id: "fast-forward", label: "Fast forward", shortcut: "Shift+F4", ...modeCommand("fast") },
    {
      id: "fast-forward-held",
      label: "Fast forward while held",
      menu: undefined,
      shortcut: "F4",
      run: () => hurry(true),
      release: () => hurry(false),
    },
    {
      id: "frame-step",
      label: "Step a frame",
      shortcut: "F3",
      run: () => game && stepFrames(game),
      release: () => clearTimeout(repeater),
    },
  ];
  return commands.map((command) => ({ menu: "Game", group: 5, enabled: game?.live === true, ...command }));
}

export function installPace(controller: Controller): void {
  const tellVisibility = (): unknown =>
    controller.game.value?.call("pace").setHidden(document.hidden).catch(ignoreEnd);
  addSettingsSection({ title: "Speed", Content: SpeedSettings });
  addCommands(() => paceCommands(controller.game.value));
  document.addEventListener("visibilitychange", tellVisibility);
  controller.game.subscribe(() => {
    mode.value = "normal";
    tellVisibility();
  });
  effect(() => void controller.game.value?.call("pace").setSpeed(speed.value).catch(ignoreEnd));
}
