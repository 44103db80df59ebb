import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Controller } from "../controller.ts";
import { debuggerView } from "../debugger/install.ts";
import { FaceView } from "../faces/face-view.tsx";
import type { Game } from "../game.ts";
import { currentPair } from "../link/linker.ts";
import { PairView } from "../link/pair-view.tsx";
import { SpeedBadge } from "../pace/speed-badge.tsx";
import { SavesBar } from "../saves/saves-bar.tsx";
import { Icon } from "./icon.tsx";
import { SerialConsole } from "./serial-console.tsx";
import { Toolbar } from "./toolbar.tsx";

interface PlayProps {
  readonly controller: Controller;
  readonly game: Game;
}

function StatusCard({ controller, game }: PlayProps): JSX.Element | null {
  const status = game.status.value;
  if (status.kind === "paused") {
    return (
      <div class="pause-badge" role="status">
        <strong>Paused</strong>
        <button type="button" class="button primary" onClick={() => game.setPaused(false)}>
          <Icon name="play" />
          Carry on
        </button>
      </div>
    );
  }
  if (status.kind !== "failed") return null;
  return (
    <div class="status-card" role="alert">
      <strong>{status.problem.message}</strong>
      <p class="quiet">{status.problem.hint}</p>
      <button type="button" class="button primary" onClick={() => controller.reset()}>
        <Icon name="reset" />
        Start again
      </button>
    </div>
  );
}

export function PlayScreen({ controller, game }: PlayProps): JSX.Element {
  const { screen } = game.rom.description;
  const [consoleWanted, setConsoleWanted] = useState(false);
  const status = game.status.value.kind;
  const pair = currentPair.value;
  const consoleShown = screen === undefined || consoleWanted || status === "exited";
  return (
    <div class="play" data-status={status}>
      <Toolbar
        controller={controller}
        game={game}
        consoleShown={consoleShown}
        onToggleConsole={() => setConsoleWanted(!consoleWanted)}
      />
      <SavesBar controller={controller} />
      {(game.live && debuggerView.value) || (
        <main class="stage">
          {pair !== undefined && <PairView controller={controller} pair={pair} />}
          {pair === undefined && screen !== undefined && <FaceView game={game} screen={screen} />}
          {consoleShown && <SerialConsole game={game} onRunAgain={() => controller.reset()} />}
          <SpeedBadge />
          <StatusCard controller={controller} game={game} />
        </main>
      )}
    </div>
  );
}
