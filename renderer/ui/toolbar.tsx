import type { JSX } from "preact";
import type { Controller } from "../controller.ts";
import { IS_MAC } from "../input/keyboard.ts";
import type { Session } from "../session.ts";
import { IconButton } from "./icon.tsx";

interface ToolbarProps {
  readonly controller: Controller;
  readonly session: Session;
  readonly consoleShown: boolean;
  readonly onToggleConsole: () => void;
}

function DeviceChooser({ controller, session }: Pick<ToolbarProps, "controller" | "session">): JSX.Element {
  const { description, devices } = session.rom;
  if (devices.length < 2) return <span class="quiet device">{description.name}</span>;
  function choose(select: HTMLSelectElement): void {
    controller.open(session.source, select.value);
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

export function Toolbar({ controller, session, consoleShown, onToggleConsole }: ToolbarProps): JSX.Element {
  const { title, description, hasSerial } = session.rom;
  const paused = session.status.value.kind === "paused";
  const muted = controller.speaker.muted.value;
  function shortcut(letter: string): string | undefined {
    if (IS_MAC) return `⌘${letter}`;
    return description.typing === undefined ? `Ctrl+${letter}` : undefined;
  }
  return (
    <header class="toolbar">
      <IconButton icon="back" label="Back to the start screen" onClick={() => controller.closeGame()} />
      <h1>{title}</h1>
      <DeviceChooser controller={controller} session={session} />
      <div class="toolbar-actions">
        <IconButton
          icon={paused ? "play" : "pause"}
          label={paused ? "Resume" : "Pause"}
          shortcut={shortcut("P")}
          disabled={!session.live}
          onClick={() => session.togglePaused()}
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
      </div>
    </header>
  );
}
