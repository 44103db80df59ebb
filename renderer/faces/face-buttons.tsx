import { type ReadonlySignal, useComputed, useSignal, useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import type { Game } from "../game.ts";
import type { FaceButton } from "./face.ts";
import { FaceButtonView } from "./face-button.tsx";
import type { Fingers } from "./fingers.ts";
import { keyHints } from "./settings.ts";
import { boxStyle } from "./styles.ts";

const TYPED_FLASH_MS = 140;
/** With more buttons than this, the face is one stop of the Tab key and the arrows move within it. */
const MOST_TAB_STOPS = 12;
/** In CSS pixels. Around buttons with smaller lettering there is no room for the host's keys. */
const LEAST_TEXT_FOR_HINTS = 8;
const DIRECTIONS: Readonly<Record<string, readonly [across: number, down: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
/** How much worse it is for the next button to lie off to one side than further on. */
const SIDEWAYS_COST = 10;

interface FaceButtonsProps {
  readonly game: Game;
  readonly buttons: readonly FaceButton[];
  readonly fingers: Fingers;
  /** CSS pixels to a dot. */
  readonly scale: number;
}

/** The keys that are held, and for a moment those of a character that was typed. */
function useLitKeys(game: Game, fingers: Fingers): ReadonlySignal<ReadonlySet<string>> {
  const flashing = useSignal<readonly string[]>([]);
  useSignalEffect(() => {
    const typed = game.lastTyped.value;
    if (typed === undefined) return undefined;
    flashing.value = game.rom.description.typing?.[typed.character] ?? [];
    queueMicrotask(() => fingers.spendLatches());
    const timer = setTimeout(() => {
      flashing.value = [];
    }, TYPED_FLASH_MS);
    return () => clearTimeout(timer);
  });
  return useComputed(() => new Set([...game.heldKeys.value, ...flashing.value]));
}

function neighbour(buttons: readonly FaceButton[], from: FaceButton, arrow: string): FaceButton {
  const [across, down] = DIRECTIONS[arrow];
  function distance({ area }: FaceButton): number {
    const x = area.x + area.width / 2 - (from.area.x + from.area.width / 2);
    const y = area.y + area.height / 2 - (from.area.y + from.area.height / 2);
    const ahead = x * across + y * down;
    const aside = across === 0 ? Math.abs(x) - area.width / 2 : Math.abs(y) - area.height / 2;
    const reach = (across === 0 ? from.area.height : from.area.width) / 2;
    return ahead > reach ? ahead + SIDEWAYS_COST * Math.max(0, aside) : Number.POSITIVE_INFINITY;
  }
  return buttons.reduce((best, button) => (distance(button) < distance(best) ? button : best), from);
}

export function FaceButtons({ game, buttons, fingers, scale }: FaceButtonsProps): JSX.Element {
  const { description } = game.rom;
  const litKeys = useLitKeys(game, fingers);
  const roves = buttons.length > MOST_TAB_STOPS;
  const showsHints =
    keyHints.value &&
    buttons.every(({ textSize, shape }) => shape === "pinhole" || textSize * scale >= LEAST_TEXT_FOR_HINTS);
  const tabStop = useSignal<string | undefined>(undefined);
  function moveFocus(group: HTMLElement, event: KeyboardEvent): void {
    const from = buttons.find(({ key }) => key === (event.target as HTMLElement).dataset.key);
    if (!roves || from === undefined || !Object.hasOwn(DIRECTIONS, event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    const next = neighbour(buttons, from, event.key);
    tabStop.value = next.key;
    (group.children[buttons.indexOf(next)] as HTMLElement).focus();
  }
  return (
    <fieldset
      class="face-buttons"
      aria-label={`${description.name} keys`}
      onKeyDown={(event) => moveFocus(event.currentTarget, event)}
    >
      {buttons.map((button) => (
        <FaceButtonView
          key={button.key}
          button={button}
          description={description}
          fingers={fingers}
          litKeys={litKeys}
          tabStop={!roves || button.key === (tabStop.value ?? buttons[0].key)}
          showsHint={showsHints}
          style={{
            ...boxStyle(button.area, scale),
            fontSize: `${button.textSize * scale}px`,
            ...(button.colours && {
              "--button": button.colours.button,
              "--on-button": button.colours.onButton,
            }),
          }}
        />
      ))}
    </fieldset>
  );
}
