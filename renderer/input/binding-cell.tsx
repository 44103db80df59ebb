import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { isPadInput, padCap } from "../../engine/play/gamepad.ts";
import { padPresses } from "./gamepads.ts";
import { keyCap } from "./key-caps.ts";

interface CellProps {
  /** What the inputs work, in words. */
  readonly target: string;
  readonly onPad: boolean;
  readonly inputs: readonly string[];
  bind(input: string, replaced?: string): void;
  unbind(input: string): void;
}

/** The place of the button that adds an input. */
const NEW = "new";

export function inputCap(input: string): string {
  return isPadInput(input) ? padCap(input) : keyCap(input);
}

/** Gives the next key or gamepad part to `done`, or undefined for Esc and Tab. Returns how to stop. */
function awaitInput(onPad: boolean, done: (input?: string) => void): () => void {
  function keyDown(event: KeyboardEvent): void {
    if (event.code !== "Tab") event.preventDefault();
    event.stopPropagation();
    if (event.code === "Escape" || event.code === "Tab") done();
    else if (!onPad && !event.repeat && event.code !== "") done(event.code);
  }
  window.addEventListener("keydown", keyDown, true);
  const stopHearingPads = padPresses.add((input) => onPad && done(input));
  return () => {
    window.removeEventListener("keydown", keyDown, true);
    stopHearingPads();
  };
}

/** The keys, or the gamepad parts, that work one thing. A click on one waits for its replacement. */
export function BindingCell({ target, onPad, inputs, bind, unbind }: CellProps): JSX.Element {
  const [waiting, setWaiting] = useState<string>();
  const noun = onPad ? "gamepad button" : "key";
  useLayoutEffect(() => {
    if (waiting === undefined) return undefined;
    return awaitInput(onPad, (input) => {
      setWaiting(undefined);
      if (input !== undefined) bind(input, waiting === NEW ? undefined : waiting);
    });
  }, [waiting, onPad, bind]);

  function cap(place: string, text: string, label: string): JSX.Element {
    const prompt = onPad ? "Press a button…" : "Press a key…";
    return (
      <button
        type="button"
        aria-label={label}
        aria-pressed={waiting === place}
        title={label}
        onClick={() => setWaiting(waiting === place ? undefined : place)}
        onBlur={() => setWaiting(undefined)}
      >
        {waiting === place ? prompt : text}
      </button>
    );
  }
  return (
    <td>
      <div class="bindings">
        {inputs.map((input, index) => (
          // By place, so that the focus stays on a cap that is replaced.
          <span class="binding" key={index}>
            {cap(input, inputCap(input), `Change ${noun} ${inputCap(input)} for ${target}`)}
            <button
              type="button"
              class="unbind"
              aria-label={`Remove ${noun} ${inputCap(input)} from ${target}`}
              onClick={() => unbind(input)}
            >
              ×
            </button>
          </span>
        ))}
        <span class="binding new" key={NEW}>
          {cap(NEW, "+", `Add a ${noun} for ${target}`)}
        </span>
      </div>
    </td>
  );
}
