import type { JSX } from "preact";
import type { Controller } from "../controller.ts";
import { FaceView } from "../faces/face-view.tsx";
import type { GameSaves } from "../saves/game-saves.ts";
import { IconButton } from "../ui/icon.tsx";
import { currentMedium } from "./install.ts";
import type { Pair } from "./pair.ts";
import { secondHasKeyboard } from "./second-player.ts";

function describeStanding({ files, guest }: GameSaves): string | undefined {
  if (files.queue.failing.value) return "Not being saved";
  return guest.value ? "Guest game" : undefined;
}

function Seat({ saves, player }: { readonly saves: GameSaves; readonly player: 1 | 2 }): JSX.Element {
  const { game } = saves;
  const { screen, typing } = game.rom.description;
  const standing = describeStanding(saves);
  const hasKeyboard = secondHasKeyboard.value === (player === 2);
  function takeKeyboard(): void {
    secondHasKeyboard.value = player === 2;
  }
  return (
    <section class="seat" aria-label={`Player ${player}`} onPointerDownCapture={takeKeyboard}>
      <header>
        <h2>Player {player}</h2>
        <span class="quiet seat-title">{game.rom.title}</span>
        {standing !== undefined && <span class="seat-tag">{standing}</span>}
        {typing !== undefined && (
          <button
            type="button"
            class="seat-tag"
            aria-pressed={hasKeyboard}
            onMouseDown={(event) => event.preventDefault()}
            onClick={takeKeyboard}
          >
            {hasKeyboard ? "Typing here" : "Type here"}
          </button>
        )}
        <IconButton icon="reset" label={`Reset player ${player}'s machine`} onClick={() => game.reset()} />
      </header>
      {screen !== undefined && <FaceView game={game} screen={screen} />}
    </section>
  );
}

/** A new key starts the lamp's fading again. */
function Lamp({ pair }: { readonly pair: Pair }): JSX.Element {
  const count = pair.traffic.value;
  return <span key={count} class="link-lamp" data-used={count > 0} />;
}

export function PairView({
  controller,
  pair,
}: {
  readonly controller: Controller;
  readonly pair: Pair;
}): JSX.Element {
  return (
    <>
      <div class="link-bar">
        <Lamp pair={pair} />
        <span>Linked by {currentMedium.value}</span>
        <button
          type="button"
          class="button"
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => controller.runCommand("unlink")}
        >
          Unlink
        </button>
      </div>
      <div class="pair">
        <Seat saves={pair.first} player={1} />
        <Seat saves={pair.second} player={2} />
      </div>
    </>
  );
}
