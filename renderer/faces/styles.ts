import type { Area } from "../../cores/kit/description.ts";

/** Places an element over an area of the face. */
export function boxStyle({ x, y, width, height }: Area, scale: number): Record<string, string> {
  return {
    left: `${x * scale}px`,
    top: `${y * scale}px`,
    width: `${width * scale}px`,
    height: `${height * scale}px`,
  };
}

export function viewBox({ x, y, width, height }: Area): string {
  return `${x} ${y} ${width} ${height}`;
}
