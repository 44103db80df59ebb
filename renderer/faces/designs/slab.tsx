import type { KeyDescription } from "../../../cores/kit/description.ts";
import { between, centred, type Face, type FaceButton, type Finish, grown, type Subject } from "../face.ts";
import { Inlay, Lettering, pillButton, pinhole, rounded, Shell } from "./parts.tsx";

export const PLAIN_FINISH: Finish = {
  body: "#66718a",
  trim: "#23272f",
  print: "#ffffff",
  button: "#eef0f4",
  onButton: "#23272f",
};

/** These are in hundredths of the width that the buttons share. */
const BUTTON_HEIGHT = 11;
const ROW_PITCH = 22;
const GUTTER = 4;
const MOST_BUTTON_WIDTH = 30;
const MOST_IN_A_ROW = 4;
/** It would end a pet's life, so it is kept apart from the other buttons. */
const RESET = "reset";
const LONGEST_NAME = 30;
/** Of the type's height. */
const LETTER_WIDTH = 0.62;

/** Rows of near-equal length under `top`. Returns the buttons, and where the last row ends. */
function buttonRows(
  keys: readonly KeyDescription[],
  top: number,
  width: number,
): { buttons: FaceButton[]; bottom: number } {
  const unit = width / 100;
  const rows = Math.ceil(keys.length / MOST_IN_A_ROW);
  const perRow = Math.ceil(keys.length / rows);
  const pitch = Math.min(MOST_BUTTON_WIDTH + GUTTER, (100 + GUTTER) / perRow) * unit;
  const buttonWidth = pitch - GUTTER * unit;
  const buttons = keys.map(({ name, label }, index) => {
    const row = Math.floor(index / perRow);
    const inRow = Math.min(perRow, keys.length - row * perRow);
    const x = ((index % perRow) - (inRow - 1) / 2) * pitch;
    const y = top + (row * ROW_PITCH + BUTTON_HEIGHT / 2) * unit;
    const fitting = (buttonWidth * 0.85) / (label.length * LETTER_WIDTH);
    const textSize = Math.max(3 * unit, Math.min(5.2 * unit, fitting));
    return pillButton(name, centred(x, y, buttonWidth, BUTTON_HEIGHT * unit), { textSize });
  });
  return { buttons, bottom: top + Math.max(1, rows) * ROW_PITCH * unit };
}

/** A face for any device: its name, its glass, and its keys in rows. `named` false saves room. */
export function slab({ description, keys, panel }: Subject, finish: Finish, named: boolean = true): Face {
  const width = Math.max(panel.width, panel.height);
  const unit = width / 100;
  const bezel = grown(centred(0, 0, width, panel.height), 4.5 * unit);
  const { buttons, bottom } = buttonRows(
    keys.filter(({ name }) => name !== RESET),
    -bezel.y + 6 * unit,
    width,
  );
  if (keys.some(({ name }) => name === RESET))
    buttons.push(pinhole(RESET, width / 2 + unit, bottom - 5 * unit, 6 * unit));
  const side = width / 2 + 9 * unit;
  const bounds = between(-side, bezel.y - (named ? 11 : 4.5) * unit, side, bottom + 4 * unit);
  const { name } = description;
  const art = (
    <>
      <Shell outline={rounded(bounds, 8 * unit, 11 * unit)} colour={finish.body} depth={2 * unit} />
      <Inlay outline={rounded(bezel, 4.5 * unit)} colour={finish.trim} depth={0.4 * unit} />
      {named && (
        <Lettering x={0} y={bezel.y - 5 * unit} size={3.6 * unit} colour={finish.print}>
          {name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name}
        </Lettering>
      )}
    </>
  );
  return { bounds, finish, art, rim: 1.5 * unit, buttons };
}
