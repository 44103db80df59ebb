import { between, centred, type Design, type Face, type Finish } from "../face.ts";
import { Pattern, type Scatter } from "./motifs.tsx";
import { Inlay, pillButton, roundButton, rounded, Shell } from "./parts.tsx";
import { slab } from "./slab.tsx";

const FINISH: Finish = {
  body: "#5b43a6",
  trim: "#1f1b33",
  print: "#c8f57a",
  button: "#c8f57a",
  onButton: "#233a05",
};
const STEEL = "#b4bac3";
const LAMPS = [-15, -9, -3, 3, 9, 15];
const STARS: Scatter = [
  [-8, -20, 1.3, 0],
  [0, -20.5, 2.1, 0],
  [8, -20, 1.3, 0],
];

function slotMachine(): Face {
  const art = (
    <>
      <path d="M25 8h4.5q2 0 2-2V-9" fill="none" stroke={STEEL} stroke-width="1.5" />
      <path d={rounded(between(24, 4, 28.5, 12), 1.2)} fill="#7d848f" />
      <Shell outline={rounded(between(-26, -25, 26, 26), 13, 4)} colour={FINISH.body} depth={1.4}>
        <Pattern motif="star" colour={FINISH.print} scatter={STARS} />
      </Shell>
      {LAMPS.map((x) => (
        <Inlay key={x} outline={rounded(centred(x, -15, 2), 1)} colour="#ffd166" depth={0.15} />
      ))}
      <Inlay outline={rounded(centred(0, 0, 46, 23), 2.6)} colour={FINISH.trim} depth={0.25} />
    </>
  );
  const buttons = [
    ...["mode", "select", "sound"].map((key, index) =>
      pillButton(key, centred((index - 1) * 15, 17, 12.5, 5)),
    ),
    roundButton("handle", 31.5, -11, 7, {
      glyph: "down",
      hint: "above",
      colours: { button: "#ff7a6b", onButton: "#4f1409" },
    }),
  ];
  return { bounds: between(-26, -25, 35.5, 26), finish: FINISH, art, rim: 0.7, buttons };
}

/** Alien Fever. */
export const SLOT_MACHINE: Design = {
  panel: { width: 41, height: 18 },
  faces: () => [slotMachine()],
  smallFace: (subject) => slab(subject, FINISH, false),
};
