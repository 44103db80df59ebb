import type { JSX } from "preact";
import { RecordingButtons } from "../capture/install.tsx";
import { PageMenu } from "../commands/page-menu.tsx";
import type { Controller } from "../controller.ts";
import type { Game } from "../game.ts";
import { CommandButton } from "./command-button.tsx";
import { IconButton } from "./icon.tsx";

interface ToolbarProps {
  readonly controller: Controller;
  readonly game: Game;
  readonly consoleShown: boolean;
  readonly onToggleConsole: () => void;
}

function DeviceChooser({ controller, game }: Pick<ToolbarProps, "controller" | "game">): JSX.Element {
  const { description, devices } = game.rom;
  if (devices.length < 2) return <span class="quiet device">{description.name}</span>;
  const present = game.setup.device === undefined ? description.id : "";
  function choose(select: HTMLSelectElement): void {
    controller.reopen({ machine: select.value, device: undefined });
    // The present device stays chosen unless the new one opens.
    select.value = present;
    select.blur();
  }
  return (
    <select
      class="device"
      aria-label="Device"
      value={present}
      onChange={(event) => choose(event.currentTarget)}
    >
      {game.setup.device !== undefined && <option value="">{description.name}</option>}
      {devices.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </select>
  );
}

export function Toolbar({ controller, game, consoleShown, onToggleConsole }: ToolbarProps): JSX.Element {
  const { title, description, hasSerial } = game.rom;
  const paused = game.status.value.kind === "paused";
  const muted = controller.speaker.muted.value;
  return (
    <header class="toolbar">
      <CommandButton controller={controller} id="library" icon="back" />
      <h1>{title}</h1>
      <DeviceChooser controller={controller} game={game} />
      <div class="toolbar-actions">
        <RecordingButtons controller={controller} />
        <CommandButton controller={controller} id="pause" icon={paused ? "play" : "pause"} />
        <CommandButton controller={controller} id="reset" icon="reset" />
        <IconButton
          icon={muted ? "muted" : "sound"}
          label="Mute"
          pressed={muted}
          onClick={() => controller.speaker.toggleMuted()}
        />
        {hasSerial && description.screen !== undefined && (
          <IconButton
            icon="console"
            label="Serial console"
            pressed={consoleShown}
            onClick={onToggleConsole}
          />
        )}
        <CommandButton controller={controller} id="states" icon="bookmark" />
        <CommandButton controller={controller} id="screenshot" icon="camera" />
        <CommandButton controller={controller} id="compact" icon="onTop" />
        <CommandButton controller={controller} id="full-screen" icon="expand" />
        <PageMenu controller={controller} />
      </div>
    </header>
  );
}
