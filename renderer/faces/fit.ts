import type { Area } from "../../cores/kit/description.ts";
import { dotSize } from "../../engine/play/layout.ts";
import type { Face } from "./face.ts";

/** The space for a face, in CSS pixels from the window's corner. */
export interface Room extends Area {
  readonly pixelRatio: number;
}

export interface Fit {
  readonly face: Face;
  /** Device pixels to a dot. */
  readonly dotSize: number;
  /** CSS pixels to a dot. */
  readonly scale: number;
  /** Whether the room has less than a pixel for each dot, so that the browser shrinks the picture. */
  readonly shrunk: boolean;
  /** Where the face's origin lies, in CSS pixels from the room's corner. */
  readonly x: number;
  readonly y: number;
}

/** Centres a face, then nudges it so that `glass` starts on a whole device pixel. */
function place(face: Face, glass: Area, room: Room): Fit {
  const { bounds } = face;
  const { pixelRatio } = room;
  const size = dotSize(bounds, { width: room.width * pixelRatio, height: room.height * pixelRatio });
  const fitting = Math.min(room.width / bounds.width, room.height / bounds.height);
  const scale = Math.min(size / pixelRatio, fitting);
  function origin(start: "x" | "y", length: "width" | "height"): number {
    const centring = room[length] / 2 - (bounds[start] + bounds[length] / 2) * scale;
    const corner = (room[start] + centring + glass[start] * scale) * pixelRatio;
    return centring + (Math.round(corner) - corner) / pixelRatio;
  }
  const shrunk = fitting * pixelRatio < 1;
  return { face, dotSize: size, scale, shrunk, x: origin("x", "width"), y: origin("y", "height") };
}

/** The first of the faces that give the largest dots. */
export function fitFace(faces: readonly Face[], glass: Area, room: Room): Fit {
  return faces
    .map((face) => place(face, glass, room))
    .reduce((best, fit) => (fit.scale > best.scale ? fit : best));
}
