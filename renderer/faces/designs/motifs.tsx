import type { JSX } from "preact";

/** Each is about two units across, around the origin. */
const MOTIFS = {
  spot: "M0-.8a.8.8 0 1 0 0 1.6.8.8 0 0 0 0-1.6z",
  star: "M0-1.1Q.15-.15 1.1 0 .15.15 0 1.1-.15.15-1.1 0-.15-.15 0-1.1z",
  leaf: "M0 1.1C-1 .4-.8-.6 0-1.2.8-.6 1 .4 0 1.1zM0 .9L.07 0 0-.6-.07 0z",
  wing: "M0 0C-.4-1.2-1.5-1-1.1-.1-1.3.8-.3 1 0 .2.3 1 1.3.8 1.1-.1 1.5-1 .4-1.2 0 0z",
  wave: "M-1.2 0q.6-.7 1.2-.2t1.2-.2v.45q-.6.7-1.2.2t-1.2.2z",
  flint: "M0-1.1L.75.3.3 1-.5.8-.7.1z",
  heart: "M0 .95C-1.6-.1-.8-1.4 0-.45.8-1.4 1.6-.1 0 .95z",
} as const;

export type Motif = keyof typeof MOTIFS;
export type Scatter = readonly (readonly [x: number, y: number, size: number, degrees: number])[];

interface PatternProps {
  readonly motif: Motif;
  readonly colour: string;
  readonly scatter: Scatter;
}

export function Pattern({ motif, colour, scatter }: PatternProps): JSX.Element {
  return (
    <g fill={colour} fill-rule="evenodd" opacity="0.75">
      {scatter.map(([x, y, size, degrees]) => (
        <path
          key={`${x},${y}`}
          d={MOTIFS[motif]}
          transform={`translate(${x} ${y}) rotate(${degrees}) scale(${size})`}
        />
      ))}
    </g>
  );
}
