import { between, centred, type Design, type Face, type Finish } from "../face.ts";
import { Pattern, type Scatter } from "./motifs.tsx";
import { Inlay, Lug, roundButton, rounded, Shell } from "./parts.tsx";
import { slab } from "./slab.tsx";

const FINISH: Finish = {
  body: "#ee9c9a",
  trim: "#fff4e8",
  print: "#ffffff",
  button: "#8e3b5c",
  onButton: "#fff4e8",
};
const HEARTS: Scatter = [
  [-7, -18, 1.2, -20],
  [0, -19, 2, 0],
  [7, -18, 1.2, 20],
];

function locket(): Face {
  const art = (
    <>
      <Lug x={0} y={-26} />
      <Shell outline={rounded(centred(0, 2, 56), 28)} colour={FINISH.body} depth={2.2}>
        <circle
          cy="2"
          r="26.2"
          fill="none"
          stroke={FINISH.trim}
          stroke-width="0.8"
          stroke-dasharray="0 2.286"
          stroke-linecap="round"
        />
        <Pattern motif="heart" colour={FINISH.print} scatter={HEARTS} />
      </Shell>
      <Inlay outline={rounded(centred(0, 0, 39.5, 27.5), 4.5)} colour={FINISH.trim} depth={0.25} />
    </>
  );
  const buttons = [
    roundButton("left", -9.5, 18.4, 6, { glyph: "left" }),
    roundButton("middle", 0, 19.6, 6, { glyph: "record" }),
    roundButton("right", 9.5, 18.4, 6, { glyph: "right" }),
  ];
  return { bounds: between(-28, -29.5, 28, 30), finish: FINISH, art, rim: 0.9, buttons };
}

/** Venus Diet Monogatari. */
export const LOCKET: Design = {
  panel: { width: 34, height: 22 },
  faces: () => [locket()],
  smallFace: (subject) => slab(subject, FINISH, false),
};
