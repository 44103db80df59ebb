import { between, centred, type Design, type Face, type Finish, grown, type Subject } from "../face.ts";
import { keyboard } from "./keyboard.ts";
import { Inlay, pillButton, rounded, Shell } from "./parts.tsx";
import { PEN_PANEL, PenStrips } from "./pen-strips.tsx";

/** The keyboard gives up height before the screen gives up a pixel for each dot. */
const KEYBOARD_HEIGHTS = [226, 206, 186, 166, 146, 126];
const SIDE = 362;
const LID_EDGE = 152;
const KEYBOARD_TOP = 184;
const RECORDER_KEYS = [
  ["record", "record"],
  ["stop", "stop"],
  ["play", "right"],
] as const;

function organiserFace({ description }: Subject, body: string, keyboardHeight: number): Face {
  const finish: Finish = { body, trim: "#15181a", print: "#dfe4dc", button: "#545c62", onButton: "#ffffff" };
  const keys = between(-SIDE + 13, KEYBOARD_TOP, SIDE - 13, KEYBOARD_TOP + keyboardHeight);
  const bounds = between(-SIDE, -LID_EDGE, SIDE, KEYBOARD_TOP + keyboardHeight + 12);
  const base = between(-SIDE, LID_EDGE + 3, SIDE, bounds.y + bounds.height);
  const panel = centred(0, 0, PEN_PANEL.width, PEN_PANEL.height);
  const art = (
    <>
      <path d={rounded(centred(0, LID_EDGE + 1, 2 * SIDE - 60, 14), 4)} fill={finish.trim} />
      <Shell
        id="lid"
        outline={rounded(centred(0, 0, 2 * SIDE, 2 * LID_EDGE), 18, 7)}
        colour={body}
        depth={4}
      />
      <Shell id="base" outline={rounded(base, 7, 18)} colour={body} depth={4} />
      <Inlay outline={rounded(grown(panel, 2), 5)} colour={finish.trim} depth={0.8} />
      <Inlay outline={rounded(grown(keys, 4), 8)} colour={finish.trim} depth={0.8} />
      <path
        d={`M${SIDE - 100} 167.5h84`}
        stroke="#000"
        stroke-width="3"
        stroke-dasharray="0 7"
        stroke-linecap="round"
        opacity="0.5"
      />
    </>
  );
  // On the real machine these three lie along its front edge.
  const recorder = RECORDER_KEYS.map(([key, glyph], index) =>
    pillButton(key, centred(-SIDE + 33 + index * 96, 167.5, 40, 15), {
      glyph,
      textSize: 9,
      hint: "right",
      colours: { button: "#2c3231", onButton: key === "record" ? "#ff8f7d" : finish.print },
    }),
  );
  return { bounds, finish, art, rim: 0, buttons: [...keyboard(description, keys), ...recorder] };
}

/** A Psion, open. `programs` are the names along the foot of its pen area. */
export function organiser(body: string, programs: readonly string[]): Design {
  return {
    panel: PEN_PANEL,
    faces: (subject) => KEYBOARD_HEIGHTS.map((height) => organiserFace(subject, body, height)),
    penArt: <PenStrips programs={programs} />,
  };
}
