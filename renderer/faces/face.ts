import type { JSX } from "preact";
import type { Area, KeyDescription, MachineDescription } from "../../cores/kit/description.ts";
import type { Size } from "../../engine/play/layout.ts";

/** The colours of a case. `print` must be legible on `body`, and `onButton` on `button`. */
export interface Finish {
  readonly body: string;
  readonly trim: string;
  readonly print: string;
  readonly button: string;
  readonly onButton: string;
}

export type Glyph =
  "up" | "down" | "left" | "right" | "power" | "shake" | "rotate" | "record" | "stop" | "shift";

export interface FaceButton {
  /** The name of the machine's key. */
  readonly key: string;
  readonly area: Area;
  /** A finger slides from one `arm` of a cross to another. */
  readonly shape: "round" | "pill" | "arm" | "key" | "pinhole";
  /** What is printed on it, if not the key's label. */
  readonly legend?: string;
  readonly glyph?: Glyph;
  /** The height of its lettering. */
  readonly textSize: number;
  /** Where its host key is shown. `corner` leaves out a host key that anyone would guess. */
  readonly hint: "above" | "below" | "right" | "inside" | "corner";
  /** What the key gives with Shift, and with Fn. */
  readonly shifted?: string;
  readonly alternate?: string;
  /** A modifier: a tap holds it down for the next key. */
  readonly latches?: boolean;
  readonly colours?: Pick<Finish, "button" | "onButton">;
}

/** One drawing of a device. Its unit is the dot, and its origin is the middle of the panel. */
export interface Face {
  readonly bounds: Area;
  readonly finish: Finish;
  /** SVG elements. */
  readonly art: JSX.Element | undefined;
  /** How far bare reflector shows around the glass. */
  readonly rim: number;
  readonly buttons: readonly FaceButton[];
}

export interface Subject {
  readonly description: MachineDescription;
  /** Those that get a button. */
  readonly keys: readonly KeyDescription[];
  /** The glass, and whatever the pen reaches beyond it. */
  readonly panel: Size;
}

export interface Design {
  /** The panel that it was drawn for. */
  readonly panel: Size;
  /** The handsomest first. Another is used where it makes the dots larger. */
  faces(subject: Subject): readonly Face[];
  /** For a window too small for those. */
  smallFace?(subject: Subject): Face;
  /** What is printed on the pen's area, which even the bare screen shows. */
  readonly penArt?: JSX.Element;
}

export function centred(x: number, y: number, width: number, height: number = width): Area {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

export function between(left: number, top: number, right: number, bottom: number): Area {
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function grown({ x, y, width, height }: Area, by: number): Area {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

export function moved(area: Area, across: number, down: number): Area {
  return { ...area, x: area.x + across, y: area.y + down };
}
