import type { Area, ScreenDescription, SegmentDescription } from "../../kit/description.ts";
import type { Device, Electrode, MatrixBlock } from "./device.ts";
import { ICONS, STROKE_OUTLINES, STROKES } from "./icons.ts";
import { type Box, fitToBox } from "./outline.ts";

export const REFRESH_HZ = 32;
/** Clear glass around the outermost segments, in dots. */
const MARGIN = 1;

/** A device's screen, and what drives each part of it. */
export interface Glass {
  readonly screen: ScreenDescription;
  /** Row by row. Undefined where no block covers the dot. */
  readonly dots: readonly (Electrode | undefined)[];
  readonly segments: readonly Electrode[];
}

export interface Lines {
  readonly kind: "seg" | "com";
  readonly numbers: readonly number[];
}

/** Reads a list such as `seg 0-7 9 36-29`. Undefined if the text is not one. */
export function parseLines(text: string): Lines | undefined {
  const [kind, ...ranges] = text
    .trim()
    .toLowerCase()
    .split(/[\s,]+/);
  if ((kind !== "seg" && kind !== "com") || ranges.length === 0) return undefined;
  const numbers: number[] = [];
  for (const range of ranges) {
    const match = /^(\d\d?)(?:-(\d\d?))?$/.exec(range);
    if (match === null) return undefined;
    const first = Number(match[1]);
    const last = Number(match[2] ?? first);
    for (let line = first; line !== last; line += Math.sign(last - first)) numbers.push(line);
    numbers.push(last);
  }
  return { kind, numbers };
}

export function buildGlass(device: Device): Glass {
  const placed = device.matrix.flatMap(dotsOf);
  const width = placed.reduce((most, { x }) => Math.max(most, x + 1), 0);
  const height = placed.reduce((most, { y }) => Math.max(most, y + 1), 0);
  const dots = new Array<Electrode | undefined>(width * height).fill(undefined);
  for (const { x, y, from } of placed) dots[y * width + x] = from;

  const segments = segmentsOf(device);
  const matrix = { width, height, levels: 2, refreshHz: REFRESH_HZ, blendRefreshes: 1 };
  const surround = {
    glass: areaAround([[0, 0, width, height], ...segments.map(({ box }) => box)]),
    segments: segments.map(({ name, path }) => ({ name, path })),
  };
  return {
    screen: segments.length === 0 ? matrix : { ...matrix, ...surround },
    dots,
    segments: segments.map(({ from }) => from),
  };
}

function dotsOf(block: MatrixBlock): { x: number; y: number; from: Electrode }[] {
  const [left, top] = block.at ?? [0, 0];
  const columns = parseLines(block.columns);
  const rows = parseLines(block.rows);
  if (columns === undefined || rows === undefined) throw new Error("A device's matrix was not checked");
  return rows.numbers.flatMap((row, y) =>
    columns.numbers.map((column, x) => {
      const from: Electrode = columns.kind === "seg" ? [column, row] : [row, column];
      return { x: left + x, y: top + y, from };
    }),
  );
}

function segmentsOf(device: Device): (SegmentDescription & { from: Electrode; box: Box })[] {
  const segments = (device.segments ?? []).map(({ name, from, box, icon, path }) => ({
    name,
    from,
    box,
    path: path ?? fitToBox(ICONS[icon ?? "square"], box),
  }));
  for (const { name, box, strokes } of device.digits ?? []) {
    for (const stroke of STROKES) {
      const from = strokes[stroke];
      if (from === undefined) continue;
      segments.push({ name: `${name}-${stroke}`, from, box, path: fitToBox([STROKE_OUTLINES[stroke]], box) });
    }
  }
  return segments;
}

function areaAround(boxes: readonly Box[]): Area {
  const x = Math.floor(Math.min(...boxes.map(([left]) => left))) - MARGIN;
  const y = Math.floor(Math.min(...boxes.map(([, top]) => top))) - MARGIN;
  const right = Math.ceil(Math.max(...boxes.map(([left, , width]) => left + width))) + MARGIN;
  const bottom = Math.ceil(Math.max(...boxes.map(([, top, , height]) => top + height))) + MARGIN;
  return { x, y, width: right - x, height: bottom - y };
}
