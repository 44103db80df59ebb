import type { JSX } from "preact";
import type { Area } from "../../../cores/kit/description.ts";
import { between, centred, type Design, type Face, type FaceButton, type Finish } from "../face.ts";
import { Grille, Inlay, pillButton, roundButton, rounded, Shell } from "./parts.tsx";

const FINISH: Finish = {
  body: "#3f9fb5",
  trim: "#20262e",
  print: "#eafafd",
  button: "#ffd166",
  onButton: "#4a3203",
};
const DARK = { button: "#2b323c", onButton: "#dfe5ec" };
const WELL = "#33899d";

type Point = readonly [x: number, y: number];

interface Layout {
  readonly shell: Area;
  readonly corners: readonly [top: number, bottom: number];
  readonly cross: Point;
  readonly arm: number;
  readonly a: Point;
  readonly b: Point;
  readonly c: Point;
  readonly buttonSize: number;
  readonly power: Point;
  readonly shake: Point;
  readonly grille?: Point;
}

const WIDE: Layout = {
  shell: between(-94, -47, 94, 47),
  corners: [20, 34],
  cross: [-74.3, -4],
  arm: 9,
  a: [82, -3],
  b: [67, 6],
  c: [73, -24],
  buttonSize: 14,
  power: [-74.3, -31],
  shake: [-74.3, 21],
  grille: [78.5, 23.5],
};

const TALL: Layout = {
  shell: between(-59, -43, 59, 86),
  corners: [10, 28],
  cross: [-35, 61],
  arm: 9.5,
  a: [43, 54],
  b: [28, 65],
  c: [14, 51],
  buttonSize: 14,
  power: [-4, 49],
  shake: [-4, 69],
};

const SQUAT: Layout = {
  shell: between(-58.5, -42, 58.5, 65),
  corners: [9, 16],
  cross: [-41, 51.7],
  arm: 6.6,
  a: [46, 48],
  b: [32, 50],
  c: [19, 48],
  buttonSize: 11,
  power: [-16, 48],
  shake: [0, 48],
};

function Cross({ cross: [x, y], arm }: Layout): JSX.Element {
  return (
    <>
      <Inlay outline={rounded(centred(x, y, arm * 3.4), arm * 1.7)} colour={WELL} depth={0.3} />
      <rect {...centred(x, y, arm * 1.2, arm)} fill={DARK.button} />
      <rect {...centred(x, y, arm, arm * 1.2)} fill={DARK.button} />
      <circle cx={x} cy={y} r={arm * 0.26} fill="#000" opacity="0.3" />
    </>
  );
}

function arms({ cross: [x, y], arm }: Layout): FaceButton[] {
  const places = { up: [x, y - arm], left: [x - arm, y], right: [x + arm, y], down: [x, y + arm] } as const;
  return (["up", "left", "right", "down"] as const).map((key) => ({
    key,
    area: centred(places[key][0], places[key][1], arm),
    shape: "arm",
    glyph: key,
    textSize: arm * 0.42,
    hint: "inside",
    colours: DARK,
  }));
}

function handheld(layout: Layout): Face {
  const { shell, corners, buttonSize, grille } = layout;
  const small = { colours: DARK, textSize: 3.7 };
  const art = (
    <>
      <Shell outline={rounded(shell, ...corners)} colour={FINISH.body} depth={2.6} />
      <Inlay outline={rounded(centred(0, 0, 110, 78), 5.5)} colour={FINISH.trim} depth={0.45} />
      <Cross {...layout} />
      {grille && <Grille x={grille[0]} y={grille[1]} pitch={3.2} />}
    </>
  );
  const buttons = [
    ...arms(layout),
    pillButton("power", centred(...layout.power, 12, 6.5), { ...small, glyph: "power" }),
    pillButton("shock", centred(...layout.shake, 12, 6.5), { ...small, glyph: "shake" }),
    roundButton("c", ...layout.c, buttonSize * 0.78, { colours: { button: "#eef4f5", onButton: "#20414a" } }),
    roundButton("b", ...layout.b, buttonSize, { colours: { button: "#ff9580", onButton: "#4f1409" } }),
    roundButton("a", ...layout.a, buttonSize),
  ];
  return { bounds: shell, finish: FINISH, art, rim: 0.8, buttons };
}

/** The Pokémon mini. */
export const HANDHELD: Design = {
  panel: { width: 102, height: 70 },
  faces: () => [WIDE, TALL, SQUAT].map(handheld),
};
