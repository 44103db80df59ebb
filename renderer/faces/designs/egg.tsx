import type { Area, KeyDescription } from "../../../cores/kit/description.ts";
import {
  between,
  centred,
  type Design,
  type Face,
  type FaceButton,
  type Finish,
  type Subject,
} from "../face.ts";
import { type Motif, Pattern, type Scatter } from "./motifs.tsx";
import { Inlay, Lug, pillButton, pinhole, roundButton, rounded, Shell } from "./parts.tsx";
import { slab } from "./slab.tsx";

const MAIN_BUTTONS = 3;
/** The most that fit the narrow egg: three under the glass and one above it. */
const FEW_BUTTONS = 4;
const MOST_BUTTONS = 9;

const SCATTER: Scatter = [
  [-12.5, -25, 2.4, -25],
  [12.5, -25.5, 2, 20],
  [-25.5, -8, 2.2, -15],
  [25, -12, 1.8, 30],
  [26.5, 3, 2.6, 10],
  [-26.5, 8, 1.7, -30],
  [-22.5, 21, 2.5, -20],
  [23.5, 21, 2, 25],
  [-4, -30, 1.3, -10],
  [4.5, -30.5, 1, 15],
];
const TOP_SCATTER: Scatter = [
  [-5, -24.5, 1.5, -10],
  [4, -24.5, 2.3, 15],
];
const WIDE_SCATTER: Scatter = [
  [-19, -26, 2.4, -25],
  [18, -26, 2, 20],
  [-8, -29, 1.6, -10],
  [1, -25.5, 2.4, 5],
  [9, -30, 1.4, 15],
  [-27, 24, 2.4, -20],
  [-20, 30, 1.4, 10],
  [31, 22, 1.6, 25],
];

/** Widest at `waist`. A `fullness` of 0.55 gives an ellipse, and more gives squarer shoulders. */
function eggOutline({ y, width, height }: Area, waist: number, fullness: number): string {
  const side = width / 2;
  const bottom = y + height;
  const shoulder = waist + (y - waist) * fullness;
  const hip = waist + (bottom - waist) * (fullness + 0.02);
  const crown = side * fullness;
  const foot = side * (fullness + 0.03);
  return [
    `M0 ${y}C${crown} ${y} ${side} ${shoulder} ${side} ${waist}`,
    `C${side} ${hip} ${foot} ${bottom} 0 ${bottom}`,
    `C${-foot} ${bottom} ${-side} ${hip} ${-side} ${waist}`,
    `C${-side} ${shoulder} ${-crown} ${y} 0 ${y}z`,
  ].join("");
}

/** Three under the glass, the middle one lower. */
function mainButtons(
  keys: readonly KeyDescription[],
  y: number,
  pitch: number,
  size: number,
  dip: number,
): FaceButton[] {
  return keys
    .slice(0, MAIN_BUTTONS)
    .map(({ name }, index) => roundButton(name, (index - 1) * pitch, index === 1 ? y + dip : y, size));
}

/** Three on each side of the glass, two under it, and a pinhole. */
function manyButtons(keys: readonly KeyDescription[]): FaceButton[] {
  const places = [
    [-29, -10],
    [-30.5, 1],
    [-29.5, 12],
    [29, -10],
    [30.5, 1],
    [29.5, 12],
    [-8.5, 26],
    [8.5, 26],
  ];
  return keys.slice(0, MOST_BUTTONS).map(({ name }, index) => {
    if (index === places.length) return pinhole(name, 23, 27, 2.6);
    const [x, y] = places[index];
    return pillButton(name, centred(x, y, 12, 5.4), { textSize: 2.3 });
  });
}

function eggFace({ keys }: Subject, motif: Motif, finish: Finish): Face {
  const wide = keys.length > FEW_BUTTONS;
  const shell = wide ? between(-40, -34, 40, 37) : between(-30.5, -34, 30.5, 37);
  const extra = keys
    .slice(MAIN_BUTTONS)
    .map(({ name }) => pillButton(name, centred(0, -24.2, 12, 4.6), { hint: "above" }));
  const narrowScatter = extra.length > 0 ? SCATTER.slice(0, -2) : [...SCATTER, ...TOP_SCATTER];
  const art = (
    <>
      <Lug x={0} y={shell.y} />
      <Shell outline={eggOutline(shell, 6, wide ? 0.6 : 0.575)} colour={finish.body} depth={2.6}>
        <Pattern motif={motif} colour={finish.print} scatter={wide ? WIDE_SCATTER : narrowScatter} />
      </Shell>
      <Inlay outline={rounded(centred(0, 0, 42, 40), 6.5)} colour={finish.trim} depth={0.3} />
    </>
  );
  const buttons = wide ? manyButtons(keys) : [...mainButtons(keys, 25.2, 11, 7.4, 1.8), ...extra];
  return {
    bounds: { ...shell, y: shell.y - 3.5, height: shell.height + 3.5 },
    finish,
    art,
    rim: 1.2,
    buttons,
  };
}

/** The egg, pared down to leave a small window to the glass. */
function pebbleFace(subject: Subject, finish: Finish): Face {
  const { keys } = subject;
  if (keys.length > FEW_BUTTONS) return slab(subject, finish, false);
  const bounds = between(-23, -22.5, 23, 32);
  const art = (
    <>
      <Shell outline={rounded(bounds, 11, 15)} colour={finish.body} depth={1.8} />
      <Inlay outline={rounded(centred(0, 0, 38.6, 36.6), 4)} colour={finish.trim} depth={0.25} />
    </>
  );
  const pitch = keys.length > MAIN_BUTTONS ? 8.4 : 10.5;
  const buttons = keys.map(({ name, label }, index) =>
    roundButton(name, (index - (keys.length - 1) / 2) * pitch, 23, 6.6, { legend: label.slice(0, 1) }),
  );
  return { bounds, finish, art, rim: 0.9, buttons };
}

/** A pet. */
export function egg(motif: Motif, finish: Finish): Design {
  return {
    panel: { width: 34, height: 32 },
    faces: (subject) => [eggFace(subject, motif, finish)],
    smallFace: (subject) => pebbleFace(subject, finish),
  };
}
