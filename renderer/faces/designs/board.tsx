import { between, centred, type Design, type Face, type Finish, grown, type Subject } from "../face.ts";
import { Inlay, Lettering, rounded, Shell } from "./parts.tsx";

const FINISH: Finish = {
  body: "#1f6b4d",
  trim: "#b8bec6",
  print: "#eaf5ee",
  button: "#2a2d33",
  onButton: "#f1f3f5",
};
const TRACK = "#3f9670";
const GOLD = "#dcb75e";
const LARGEST_SWITCH = 5.5;

function board({ description, keys, panel }: Subject): Face {
  const frame = grown(centred(0, 0, panel.width, panel.height), 1.6);
  const side = frame.width / 2 + 3;
  const bounds = between(-side, frame.y - 5.5, side, -frame.y + 15);
  const pitch = frame.width / keys.length;
  const size = Math.min(pitch * 0.8, LARGEST_SWITCH);
  const places = keys.map((_, index) => (index - (keys.length - 1) / 2) * pitch);
  const switchY = -frame.y + 8;
  const art = (
    <>
      <Shell outline={rounded(bounds, 2)} colour={FINISH.body} depth={0.5} />
      {places.map((x) => (
        <g key={x}>
          <path
            d={`M${x} ${switchY}v-4.6L${x * 0.8} ${-frame.y + 1.2}v-2`}
            fill="none"
            stroke={TRACK}
            stroke-width="0.35"
          />
          <path d={rounded(centred(x, switchY, size + 0.6), 0.6)} fill={FINISH.trim} />
        </g>
      ))}
      {[-side + 2.4, side - 2.4].map((x) => (
        <circle key={x} cx={x} cy={bounds.y + 2.4} r="1" fill="#10241b" stroke={GOLD} stroke-width="0.5" />
      ))}
      <Inlay outline={rounded(frame, 0.9)} colour="#23272f" depth={0.15} />
      <Lettering x={0} y={bounds.y + 2.8} size={1.7} colour={FINISH.print}>
        {description.id}
      </Lettering>
    </>
  );
  const buttons = keys.map(({ name: key }, index) => ({
    key,
    area: centred(places[index], switchY, size * 0.9),
    shape: "round" as const,
    textSize: size * 0.3,
    hint: "below" as const,
  }));
  return { bounds, finish: FINISH, art, rim: 0.5, buttons };
}

/** A bare chip, on a circuit board with a switch for each pin. */
export const BOARD: Design = { panel: { width: 56, height: 18 }, faces: (subject) => [board(subject)] };
