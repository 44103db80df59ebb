import type { JSX } from "preact";
import type { Glyph } from "./face.ts";

const FILLED: Partial<Record<Glyph, string>> = {
  up: "M10 5.5l5 8H5z",
  down: "M10 14.5l5-8H5z",
  left: "M5.5 10l8-5v10z",
  right: "M14.5 10l-8-5v10z",
  record: "M10 5.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9z",
  stop: "M6 6h8v8H6z",
};

const OUTLINED: Partial<Record<Glyph, string>> = {
  power: "M10 3v6.5M6 5.6a6.2 6.2 0 1 0 8 0",
  shake: "M8.6 4.5l5 1-2.2 10-5-1zM4 6.5l-1.2 5.5M17.2 8L16 13.5",
  rotate: "M15.7 12a6 6 0 1 1-1-5.7l1.8 2.2M16.5 4v4.5H12",
  shift: "M10 3.5l6.5 7H13V16H7v-5.5H3.5z",
};

export function GlyphIcon({ glyph }: { readonly glyph: Glyph }): JSX.Element {
  return (
    <svg class="glyph" viewBox="0 0 20 20" aria-hidden="true">
      <path d={FILLED[glyph] ?? OUTLINED[glyph]} fill={glyph in FILLED ? "currentcolor" : "none"} />
    </svg>
  );
}
