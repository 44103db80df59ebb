import { between, centred, type Design, type Face, type Finish } from "../face.ts";
import { Inlay, pillButton, roundButton, rounded, Shell } from "./parts.tsx";

const FINISH: Finish = {
  body: "#e8c33f",
  trim: "#262a31",
  print: "#262a31",
  button: "#30353e",
  onButton: "#f1f3f5",
};

function stacker(): Face {
  const bounds = between(-15.5, -16.5, 15.5, 35.5);
  const art = (
    <>
      <Shell outline={rounded(bounds, 3.5, 7)} colour={FINISH.body} depth={0.9} />
      <Inlay outline={rounded(centred(0, 0, 26, 28), 2)} colour={FINISH.trim} depth={0.18} />
    </>
  );
  const light = { button: "#fbf6e2", onButton: "#262a31" };
  const buttons = [
    ...["onoff", "pause", "sound"].map((key, index) =>
      pillButton(key, centred((index - 1) * 9.4, 17, 7.6, 2.9), { colours: light }),
    ),
    roundButton("left", -10.6, 25.6, 5, { glyph: "left", hint: "inside" }),
    roundButton("down", -5.8, 30.4, 5, { glyph: "down", hint: "inside" }),
    roundButton("right", -1, 25.6, 5, { glyph: "right", hint: "inside" }),
    roundButton("rotate", 8.6, 27, 7.6, {
      glyph: "rotate",
      colours: { button: "#c9402f", onButton: "#ffffff" },
    }),
  ];
  return { bounds, finish: FINISH, art, rim: 0.5, buttons };
}

/** Stack Challenge. */
export const STACKER: Design = { panel: { width: 22, height: 24 }, faces: () => [stacker()] };
