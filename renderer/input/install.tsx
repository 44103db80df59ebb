import "./controls.css";
import { effect, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { addCommands, type Command } from "../commands/commands.ts";
import type { Controller } from "../controller.ts";
import { secondGame } from "../link/second-player.ts";
import { Choice, Slider } from "../settings/fields.tsx";
import { addSettingsSection, showSettings } from "../settings/settings-dialog.tsx";
import { BindingTable } from "./binding-table.tsx";
import { bindingsId, bindingsOf, type PlayedDescription } from "./bindings.ts";
import { Gamepads, padNames } from "./gamepads.ts";
import { followLayout } from "./key-caps.ts";
import { rumble, rumbleStrength } from "./rumble.ts";
import { followMotion, sensesShakes, shake } from "./shake.ts";

const TITLE = "Controls";

/** Offers the device that is playing, and those of the demos. */
function ControlSettings({ controller }: { readonly controller: Controller }): JSX.Element {
  useEffect(() => controller.survey.requestPreviews(), [controller]);
  const known = [
    controller.game.value?.rom ?? [],
    secondGame.value?.rom ?? [],
    ...controller.survey.previews.value.values(),
  ].flat();
  const devices = [
    ...new Map<string, PlayedDescription>(
      known.map(({ description }) => [bindingsId(description), description]),
    ),
  ].filter(([, { keys }]) => keys.length > 0);
  const chosen = useSignal(devices.at(0)?.[0] ?? "");
  const [id, description] = devices.find(([each]) => each === chosen.value) ?? devices.at(0) ?? [];
  useEffect(() => {
    if (id !== undefined) chosen.value = id;
  }, [chosen, id]);
  const pads = padNames.value.join(", ") || "No gamepad yet: plug one in and press a button.";
  return (
    <>
      <Slider label="Gamepad rumble" hint={pads} setting={rumbleStrength} min={0} max={1} step={0.1} />
      <Choice
        label="Device"
        hint="Others are listed while they play."
        setting={chosen}
        options={devices.map(
          ([each, { name, secondPlayer }]) => [each, secondPlayer ? `${name}, player 2` : name] as const,
        )}
      />
      {description !== undefined && <BindingTable key={id} description={description} />}
    </>
  );
}

function inputCommands(controller: Controller): Command[] {
  const game = controller.game.value;
  const commands: Command[] = [
    { id: "controls", label: "Keys and gamepad…", menu: "Game", group: 80, run: () => showSettings(TITLE) },
  ];
  if (game === undefined || !sensesShakes(game)) return commands;
  const enabled = game.status.value.kind === "running";
  return [
    { id: "shake", label: "Shake", menu: "Game", group: 80, enabled, run: () => shake(game) },
    ...commands,
  ];
}

export function installInput(controller: Controller): void {
  followLayout();
  new Gamepads(controller).listen();
  addSettingsSection({ title: TITLE, Content: () => <ControlSettings controller={controller} /> });
  addCommands(() => inputCommands(controller));
  controller.beforePlay.push((game) => game.listen("rumble", rumble));
  effect(() => {
    const game = controller.game.value;
    if (game === undefined) return undefined;
    game.keys.bindings = bindingsOf(game.rom.description);
    return sensesShakes(game) ? followMotion(game) : undefined;
  });
}
