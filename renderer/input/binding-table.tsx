import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { MachineDescription } from "../../cores/kit/description.ts";
import {
  type Chord,
  inputsFor,
  isTyped,
  rebind,
  sameChord,
  withBinding,
} from "../../engine/play/bindings.ts";
import { isPadInput } from "../../engine/play/gamepad.ts";
import { BindingCell, inputCap } from "./binding-cell.tsx";
import { bindingsOf, changesOf, storeChanges } from "./bindings.ts";

const ADVICE = "Click a key to change it. Esc cancels.";
const APP_KEYS = /^(F\d+$|Meta|OS)/;
const CHORD_PLACES = ["First", "Second", "Third"];

/** A machine with a keyboard takes Ctrl. On the others it begins the app's shortcuts. */
function isReserved({ typing }: MachineDescription, input: string): boolean {
  return APP_KEYS.test(input) || (typing === undefined && input.startsWith("Control"));
}

function nameOf(input: string): string {
  return `${isPadInput(input) ? "Gamepad" : "Key"} ${inputCap(input)}`;
}

/** Each button that is not simply typed, and then the player's chords. */
function listRows(description: MachineDescription): Chord[] {
  const singles = description.keys
    .filter(({ name, pinOnly }) => !pinOnly && !isTyped(description, [name]))
    .map(({ name }) => [name]);
  const chords = [...bindingsOf(description).values()].filter((chord) => chord.length > 1);
  const distinct = chords.filter(
    (chord, index) => chords.findIndex((other) => sameChord(other, chord)) === index,
  );
  return [...singles, ...distinct];
}

interface ChordChooserProps {
  readonly description: MachineDescription;
  readonly keys: Chord;
  choose(keys: Chord): void;
}

function ChordChooser({ description, keys, choose }: ChordChooserProps): JSX.Element {
  return (
    <div class="bindings">
      {CHORD_PLACES.map((place, index) => (
        <select
          key={place}
          aria-label={`${place} button of the chord`}
          value={keys[index]}
          onChange={(event) => choose(keys.with(index, event.currentTarget.value))}
        >
          <option value="">–</option>
          {description.keys
            .filter(({ pinOnly }) => !pinOnly)
            .map(({ name, label }) => (
              <option key={name} value={name}>
                {label}
              </option>
            ))}
        </select>
      ))}
    </div>
  );
}

/** One device's keys and gamepad buttons. Each change is stored at once, and said in words. */
export function BindingTable({ description }: { readonly description: MachineDescription }): JSX.Element {
  const noChord = CHORD_PLACES.map(() => "");
  const [message, setMessage] = useState(ADVICE);
  const [chosen, setChosen] = useState<Chord>(noChord);
  const newChord = [...new Set(chosen)].filter(Boolean);
  const changes = changesOf(description);
  const bindings = bindingsOf(description);

  function labelOf(chord: Chord): string {
    return chord.map((key) => description.keys.find(({ name }) => name === key)?.label).join(" + ");
  }
  function bind(chord: Chord, input: string, replaced?: string): void {
    if (isReserved(description, input)) {
      setMessage(`${inputCap(input)} is kept for the app's shortcuts. Choose another key.`);
      return;
    }
    const { changes: next, displaced, swapped } = rebind(description, changes, chord, input, replaced);
    const done = `${nameOf(input)} now presses ${labelOf(chord)}.`;
    storeChanges(description, next);
    setChosen(noChord);
    if (displaced === undefined) setMessage(done);
    else if (swapped && replaced)
      setMessage(`${done} In exchange, ${inputCap(replaced)} presses ${labelOf(displaced)}.`);
    else setMessage(`${done} It no longer presses ${labelOf(displaced)}.`);
  }
  function unbind(chord: Chord, input: string): void {
    storeChanges(description, withBinding(changes, input, []));
    setMessage(`${nameOf(input)} no longer presses ${labelOf(chord)}.`);
  }
  function reset(): void {
    storeChanges(description, {});
    setMessage("The default keys and buttons are back.");
  }
  function row(key: string, chord: Chord): ComponentChildren {
    return (
      <tr key={key}>
        <th scope="row">{labelOf(chord)}</th>
        {[false, true].map((onPad) => (
          <BindingCell
            key={onPad}
            target={labelOf(chord)}
            onPad={onPad}
            inputs={inputsFor(bindings, chord).filter((input) => isPadInput(input) === onPad)}
            bind={(input, replaced) => bind(chord, input, replaced)}
            unbind={(input) => unbind(chord, input)}
          />
        ))}
      </tr>
    );
  }
  const rows = listRows(description);
  if (newChord.length > 1 && !rows.some((chord) => sameChord(chord, newChord))) rows.push(newChord);
  return (
    <>
      <table class="binding-table">
        <thead>
          <tr>
            <th scope="col">Button</th>
            <th scope="col">Keyboard</th>
            <th scope="col">Gamepad</th>
          </tr>
        </thead>
        <tbody>{rows.map((chord) => row(chord.join("+"), chord))}</tbody>
      </table>
      <div class="field">
        <div>
          New chord
          <p class="quiet">Choose buttons to press together, then give their row a key.</p>
        </div>
        <ChordChooser description={description} keys={chosen} choose={setChosen} />
      </div>
      <div class="binding-status">
        <p class="quiet" role="status">
          {message}
        </p>
        <button type="button" class="button" disabled={Object.keys(changes).length === 0} onClick={reset}>
          Reset to defaults
        </button>
      </div>
    </>
  );
}
