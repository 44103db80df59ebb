import type { Area, MachineDescription } from "../../../cores/kit/description.ts";
import type { FaceButton, Glyph } from "../face.ts";

/** A key, and its width if that is not one. */
type Slot = string | readonly [key: string, width: number];

const ROW_WIDTH = 12;
const ROWS: readonly (readonly Slot[])[] = [
  ["esc", ..."1234567890", "del"],
  [["q", 1.55], ...[..."wertyuiop"].map((key): Slot => [key, 1.05]), "enter"],
  ["tab", ..."asdfghjkl'"],
  [["shift", 1.5], ..."zxcvbnm.", ["up", 1.25], ["right-shift", 1.25]],
  ["ctrl", "fn", ["menu", 1.25], ["space", 4], ",", ["left", 1.25], ["down", 1.25], ["right", 1.25]],
];
const GAP = 4;
const MODIFIERS = ["shift", "right-shift", "ctrl", "fn"];
const GLYPHS: Readonly<Record<string, Glyph>> = {
  up: "up",
  down: "down",
  left: "left",
  right: "right",
  shift: "shift",
  "right-shift": "shift",
};
const COMMAND_COLOURS = { button: "#3b4247", onButton: "#f1f3f5" };
const FN_COLOURS = { button: "#3b4247", onButton: "#ffc978" };

/** The character that a key types with a modifier, unless it is the key's own capital. */
function typedWith({ typing = {} }: MachineDescription, modifier: string, key: string): string | undefined {
  const [character] =
    Object.entries(typing).find(([, chord]) => chord.join(" ") === `${modifier} ${key}`) ?? [];
  return character === key.toUpperCase() ? undefined : character;
}

function keyButton(description: MachineDescription, key: string, area: Area): FaceButton {
  const character = key.length === 1;
  const commandColours = key === "fn" ? FN_COLOURS : COMMAND_COLOURS;
  return {
    key,
    area,
    shape: "key",
    legend: key === "space" ? "" : undefined,
    glyph: GLYPHS[key],
    textSize: character ? 14 : 11.5,
    hint: "corner",
    shifted: typedWith(description, "shift", key),
    alternate: typedWith(description, "fn", key),
    latches: MODIFIERS.includes(key),
    colours: character || key === "space" ? undefined : commandColours,
  };
}

/** The 53 keys of a Series 5, filling `area`. */
export function keyboard(description: MachineDescription, area: Area): FaceButton[] {
  const unit = (area.width + GAP) / ROW_WIDTH;
  const pitch = (area.height + GAP) / ROWS.length;
  return ROWS.flatMap((slots, row) => {
    let x = area.x;
    return slots.map((slot) => {
      const [key, width] = typeof slot === "string" ? [slot, 1] : slot;
      const height = (key === "enter" ? 2 : 1) * pitch - GAP;
      const place = { x, y: area.y + row * pitch, width: width * unit - GAP, height };
      x += width * unit;
      return keyButton(description, key, place);
    });
  });
}
