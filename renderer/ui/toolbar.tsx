import type { JSX } from "preact";
import { PageMenu } from "../commands/page-menu.tsx";
import { IS_MAC } from "../commands/shortcuts.ts";
import type { Controller } from "../controller.ts";
import type { Game } from "../game.ts";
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
  function choose(select: HTMLSelectElement): void {
    controller.open(game.source, select.value);
    // The present device stays chosen unless the new one opens.
    select.value = description.id;
    select.blur();
  }
  return (
    <select
      class="device"
      aria-label="Device"
      value={description.id}
      onChange={(event) => choose(event.currentTarget)}
    >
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
  function shortcut(letter: string): string | undefined {
    if (IS_MAC) return `⌘${letter}`;
    return description.typing === undefined ? `Ctrl+${letter}` : undefined;
  }
  return (
    <header class="toolbar">
      <IconButton icon="back" label="Back to the start screen" onClick={() => controller.closeGame()} />
      <h1>{title}</h1>
      <DeviceChooser controller={controller} game={game} />
      <div class="toolbar-actions">
        <IconButton
          icon={paused ? "play" : "pause"}
          label={paused ? "Resume" : "Pause"}
          shortcut={shortcut("P")}
          disabled={!game.live}
          onClick={() => game.togglePaused()}
        />
        <IconButton icon="reset" label="Reset" shortcut={shortcut("R")} onClick={() => controller.reset()} />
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
        <IconButton
          icon="open"
          label="Open a ROM"
          shortcut={shortcut("O")}
          onClick={() => controller.openDialog()}
        />
        <PageMenu controller={controller} />
      </div>
    </header>
  );
}
