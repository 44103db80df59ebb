import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Controller } from "../controller.ts";
import type { Session } from "../session.ts";
import { GlassView } from "./glass-view.tsx";
import { Icon } from "./icon.tsx";
import { KeyLegend } from "./key-legend.tsx";
import { SerialConsole } from "./serial-console.tsx";
import { Toolbar } from "./toolbar.tsx";

interface PlayProps {
  readonly controller: Controller;
  readonly session: Session;
}

function StatusCard({ controller, session }: PlayProps): JSX.Element | null {
  const status = session.status.value;
  if (status.kind === "paused") {
    return (
      <div class="status-card" role="status">
        <strong>Paused</strong>
        <button type="button" class="button primary" onClick={() => session.setPaused(false)}>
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

export function PlayScreen({ controller, session }: PlayProps): JSX.Element {
  const { screen } = session.rom.description;
  const [consoleWanted, setConsoleWanted] = useState(false);
  const status = session.status.value.kind;
  const consoleShown = screen === undefined || consoleWanted || status === "exited";
  return (
    <div class="play" data-status={status}>
      <Toolbar
        controller={controller}
        session={session}
        consoleShown={consoleShown}
        onToggleConsole={() => setConsoleWanted(!consoleWanted)}
      />
      <main class="stage">
        {screen !== undefined && <GlassView session={session} screen={screen} />}
        <KeyLegend session={session} />
        {consoleShown && <SerialConsole session={session} onRunAgain={() => controller.reset()} />}
        <StatusCard controller={controller} session={session} />
      </main>
    </div>
  );
}
