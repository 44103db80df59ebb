import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { GraphicsSheet } from "../../../cores/kit/graphics.ts";
import { type PanelProps, useLiveQuery } from "../ui/query.ts";

/** RGBA, for a light, a dark and a clear dot. */
const COLOURS = [
  [188, 199, 168, 255],
  [30, 38, 28, 255],
  [140, 170, 200, 255],
];
const SCALE = 3;

function Sheet({ sheet }: { readonly sheet: GraphicsSheet }): JSX.Element {
  const { name, summary, columns, side, pictures } = sheet;
  const canvas = useRef<HTMLCanvasElement>(null);
  const [pointed, setPointed] = useState(-1);
  const pitch = side + 1;
  const width = columns * pitch;
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    const image = new ImageData(side, side);
    for (const [index, { dots }] of pictures.entries()) {
      for (const [at, dot] of dots.entries()) image.data.set(COLOURS[dot], at * COLOURS[dot].length);
      context?.putImageData(image, (index % columns) * pitch, Math.floor(index / columns) * pitch);
    }
  }, [sheet]);
  function point({ offsetX, offsetY }: PointerEvent): void {
    setPointed(Math.floor(offsetY / SCALE / pitch) * columns + Math.floor(offsetX / SCALE / pitch));
  }
  return (
    <figure>
      <figcaption>
        {name} <span class="faint">{pictures[pointed]?.caption ?? summary}</span>
      </figcaption>
      <canvas
        ref={canvas}
        class="sheet"
        role="img"
        aria-label={name}
        width={width}
        height={Math.ceil(pictures.length / columns) * pitch}
        style={{ width: `${width * SCALE}px` }}
        onPointerMove={point}
        onPointerLeave={() => setPointed(-1)}
      />
    </figure>
  );
}

export function Graphics({ link }: PanelProps): JSX.Element {
  const sheets = useLiveQuery(link, () => link.remote.looks.graphics());
  return (
    <div class="scroll padded">
      {sheets?.map((sheet) => (
        <Sheet key={sheet.name} sheet={sheet} />
      ))}
    </div>
  );
}
