import type { Area, MachineDescription, ScreenDescription } from "../../cores/kit/description.ts";

/** Bare glass around the outermost dots, as a share of the shorter side, up to a few dots. */
const MARGIN_SHARE = 0.04;
const MAX_MARGIN_DOTS = 4;

export interface Size {
  readonly width: number;
  readonly height: number;
}

function union(first: Area, second: Area = first): Area {
  const x = Math.floor(Math.min(first.x, second.x));
  const y = Math.floor(Math.min(first.y, second.y));
  const right = Math.ceil(Math.max(first.x + first.width, second.x + second.width));
  const bottom = Math.ceil(Math.max(first.y + first.height, second.y + second.height));
  return { x, y, width: right - x, height: bottom - y };
}

/** The liquid crystal, in whole dots from the matrix's top left corner. */
export function glassArea({ width, height, glass }: ScreenDescription): Area {
  if (glass !== undefined) return union(glass);
  const margin = Math.min(MAX_MARGIN_DOTS, Math.ceil(Math.min(width, height) * MARGIN_SHARE));
  return { x: -margin, y: -margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** The glass, and whatever the pen reaches beyond it. */
export function panelArea(screen: ScreenDescription, penArea: MachineDescription["penArea"]): Area {
  return union(glassArea(screen), penArea);
}

/** Device pixels to a dot. It is a whole number, or dots would differ in size. */
export function dotSize(area: Size, room: Size): number {
  return Math.max(1, Math.floor(Math.min(room.width / area.width, room.height / area.height)));
}

/** The dot of `within` nearest to a point given as shares of `panel`'s width and height. */
export function dotAt(panel: Area, within: Area, across: number, down: number): { x: number; y: number } {
  const nearest = (dot: number, first: number, count: number): number =>
    Math.max(first, Math.min(first + count - 1, Math.floor(dot)));
  return {
    x: nearest(panel.x + across * panel.width, within.x, within.width),
    y: nearest(panel.y + down * panel.height, within.y, within.height),
  };
}
