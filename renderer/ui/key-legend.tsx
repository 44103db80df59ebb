import type { JSX } from "preact";
import type { KeyDescription } from "../../cores/kit/description.ts";
import type { Game } from "../game.ts";
import { keyCap } from "../input/key-caps.ts";

/** A keyboard's legend leaves out the keys that anyone would find: characters, arrows and namesakes. */
function needsShowing(
  { name, label, hostKeys }: KeyDescription,
  typing: Game["rom"]["description"]["typing"],
): boolean {
  if (hostKeys.length === 0) return false;
  if (typing === undefined) return true;
  const typed = Object.values(typing).some((chord) => chord.at(-1) === name);
  const namesake = label.toLowerCase().includes(keyCap(hostKeys[0]).toLowerCase());
  return !typed && !namesake && !hostKeys[0].startsWith("Arrow");
}

function LegendKey({
  game,
  description,
}: {
  readonly game: Game;
  readonly description: KeyDescription;
}): JSX.Element {
  const { name, label, hostKeys } = description;
  const holder = `legend:${name}`;
  function press(): void {
    if (game.status.value.kind === "running") game.keys.press(holder, name);
  }
  return (
    <button
      type="button"
      class="key"
      tabIndex={-1}
      aria-label={label}
      aria-pressed={game.heldKeys.value.has(name)}
      title={`${label}: ${[...new Set(hostKeys.map(keyCap))].join(" or ")}`}
      onMouseDown={(event) => event.preventDefault()}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        press();
      }}
      onLostPointerCapture={() => game.keys.release(holder)}
    >
      <kbd>{keyCap(hostKeys[0])}</kbd>
      {label}
    </button>
  );
}

/** Each of the machine's buttons with its host key. They light up when held, and the mouse can press them. */
export function KeyLegend({ game }: { readonly game: Game }): JSX.Element | null {
  const { keys, typing, penArea } = game.rom.description;
  const shown = keys.filter((key) => needsShowing(key, typing));
  const tips = [typing && "Type as you would anywhere.", penArea && "The mouse is the pen."].filter(Boolean);
  if (shown.length === 0 && tips.length === 0) return null;
  return (
    <section class="legend" aria-label="Keys">
      {shown.map((key) => (
        <LegendKey key={key.name} game={game} description={key} />
      ))}
      {tips.length > 0 && <p class="quiet">{tips.join(" ")}</p>}
    </section>
  );
}
