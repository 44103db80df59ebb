import { between, centred, type Design, type Face, type Finish } from "../face.ts";
import { Inlay, pinhole, roundButton, rounded, Shell } from "./parts.tsx";
import { slab } from "./slab.tsx";

const FINISH: Finish = {
  body: "#c4572f",
  trim: "#30343c",
  print: "#ffe9d6",
  button: "#ffd166",
  onButton: "#4a3203",
};
const STEEL = "#b4bac3";
const OUTLINE = "M-22-23H33l6 6V17l-6 6H-22l-6-6V-17z";
const RIVETS = [
  [-23.5, -15],
  [-23.5, 15],
  [32, -18.5],
];

function brick(): Face {
  const art = (
    <>
      {/* The contacts by which two units fight. */}
      {[-6, 6].map((x) => (
        <path key={x} d={rounded(centred(x, -23.4, 6, 3), 0.8)} fill={STEEL} />
      ))}
      <Shell outline={OUTLINE} colour={FINISH.body} depth={1.5}>
        <path d="M-28-8h5M-28-4h5M-28 0h5M-28 4h5M-28 8h5" stroke="#000" stroke-width="1.4" opacity="0.22" />
      </Shell>
      <Inlay outline="M-18-19H18l2.5 2.5v33L18 19H-18l-2.5-2.5v-33z" colour={FINISH.trim} depth={0.3} />
      {RIVETS.map(([x, y]) => (
        <Inlay key={`${x},${y}`} outline={rounded(centred(x, y, 1.8), 0.9)} colour={STEEL} depth={0.15} />
      ))}
    </>
  );
  const buttons = [
    roundButton("top", 27, -10.5, 7.6, { legend: "A", hint: "right" }),
    roundButton("middle", 27, 0, 7.6, { legend: "B", hint: "right" }),
    roundButton("bottom", 27, 10.5, 7.6, { legend: "C", hint: "right" }),
    pinhole("reset", 32, 18.5, 2.6),
  ];
  return { bounds: between(-28, -25, 39, 23), finish: FINISH, art, rim: 0.9, buttons };
}

/** The Digimon. */
export const BRICK: Design = {
  panel: { width: 34, height: 32 },
  faces: () => [brick()],
  smallFace: (subject) => slab(subject, FINISH, false),
};
