import type { ComponentChildren, JSX } from "preact";
import type { Area } from "../../../cores/kit/description.ts";
import { centred, type FaceButton } from "../face.ts";

/** Path data for a rectangle with round corners. */
export function rounded({ x, y, width, height }: Area, top: number, bottom: number = top): string {
  const corner = (radius: number, across: number, down: number): string =>
    `a${radius} ${radius} 0 0 1 ${across * radius} ${down * radius}`;
  const side = height - top - bottom;
  return [
    `M${x + top} ${y}h${width - 2 * top}${corner(top, 1, 1)}`,
    `v${side}${corner(bottom, -1, 1)}`,
    `h${2 * bottom - width}${corner(bottom, -1, -1)}`,
    `v${-side}${corner(top, 1, -1)}z`,
  ].join("");
}

interface ShellProps {
  /** Tells the shells of one face apart. */
  readonly id?: string;
  readonly outline: string;
  readonly colour: string;
  /** How far the edge's curve reaches inward. */
  readonly depth: number;
  /** Printed on the shell, and cut off at its edge. */
  readonly children?: ComponentChildren;
}

/** Moulded plastic, lit from above. */
export function Shell({ id = "shell", outline, colour, depth, children }: ShellProps): JSX.Element {
  const blur = `url(#${id}-blur)`;
  return (
    <g>
      <clipPath id={`${id}-clip`}>
        <path d={outline} />
      </clipPath>
      <filter id={`${id}-blur`} x="-25%" y="-25%" width="150%" height="150%">
        <feGaussianBlur stdDeviation={depth * 0.55} />
      </filter>
      <linearGradient id={`${id}-light`} x2="0.25" y2="1">
        <stop offset="0" stop-color="#fff" stop-opacity="0.2" />
        <stop offset="0.5" stop-color="#fff" stop-opacity="0" />
        <stop offset="0.5" stop-color="#000" stop-opacity="0" />
        <stop offset="1" stop-color="#000" stop-opacity="0.13" />
      </linearGradient>
      <path class="cast-shadow" d={outline} filter={blur} transform={`translate(0 ${depth * 0.5})`} />
      <path d={outline} fill={colour} />
      <g clip-path={`url(#${id}-clip)`}>
        {children}
        <path d={outline} fill={`url(#${id}-light)`} />
        <g fill="none" filter={blur} stroke-width={depth}>
          <path d={outline} stroke="#000" stroke-opacity="0.3" transform={`translate(0 ${-depth * 0.5})`} />
          <path d={outline} stroke="#fff" stroke-opacity="0.3" transform={`translate(0 ${depth * 0.7})`} />
        </g>
      </g>
      <path class="hairline" d={outline} />
    </g>
  );
}

/** A panel set into the shell: its upper edge is in shade and its lower edge catches the light. */
export function Inlay({ outline, colour, depth }: Omit<ShellProps, "id" | "children">): JSX.Element {
  return (
    <g>
      <path d={outline} fill="#fff" opacity="0.35" transform={`translate(0 ${depth})`} />
      <path d={outline} fill="#000" opacity="0.25" transform={`translate(0 ${-depth})`} />
      <path d={outline} fill={colour} />
    </g>
  );
}

interface LetteringProps {
  readonly x: number;
  readonly y: number;
  readonly size: number;
  readonly colour: string;
  readonly children: string;
}

/** Printed capitals, centred on a point. */
export function Lettering({ x, y, size, colour, children }: LetteringProps): JSX.Element {
  // Browsers space very small type badly, so it is set large and scaled down.
  const SET_SIZE = 20;
  return (
    <text
      class="lettering"
      font-size={SET_SIZE}
      fill={colour}
      transform={`translate(${x} ${y}) scale(${size / SET_SIZE})`}
    >
      {children}
    </text>
  );
}

/** A loudspeaker's holes, around a point. */
export function Grille({
  x,
  y,
  pitch,
}: {
  readonly x: number;
  readonly y: number;
  readonly pitch: number;
}): JSX.Element {
  const HOLES = [
    [0, 0],
    [1, 0],
    [-1, 0],
    [0.5, 0.87],
    [-0.5, 0.87],
    [0.5, -0.87],
    [-0.5, -0.87],
  ];
  return (
    <g fill="#000" opacity="0.45">
      {HOLES.map(([across, down]) => (
        <circle key={`${across},${down}`} cx={x + across * pitch} cy={y + down * pitch} r={pitch * 0.27} />
      ))}
    </g>
  );
}

/** The loop for a key chain, standing on a point. */
export function Lug({ x, y }: { readonly x: number; readonly y: number }): JSX.Element {
  return <circle cx={x} cy={y - 0.8} r="2.2" fill="none" stroke="#9aa1ab" stroke-width="1.1" />;
}

export function roundButton(
  key: string,
  x: number,
  y: number,
  size: number,
  more: Partial<FaceButton> = {},
): FaceButton {
  return { key, area: centred(x, y, size), shape: "round", textSize: size * 0.44, hint: "below", ...more };
}

export function pillButton(key: string, area: Area, more: Partial<FaceButton> = {}): FaceButton {
  return { key, area, shape: "pill", textSize: area.height * 0.46, hint: "below", ...more };
}

export function pinhole(key: string, x: number, y: number, size: number): FaceButton {
  return roundButton(key, x, y, size, { shape: "pinhole" });
}
