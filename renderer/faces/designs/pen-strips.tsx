import type { JSX } from "preact";
import { rounded } from "./parts.tsx";

/** In dots from the pen area's top left corner. The LCD's corner is at 45, 5. */
export const PEN_PANEL = { width: 695, height: 280 };
const SIDE_WIDTH = 41;
const BAR_TOP = 249;
const FIRST_PROGRAM_WIDTH = 50;
const PRINT = "#dfe4dc";

/** Menu, clipboard, infrared, zoom in and zoom out, each drawn 20 units square. */
const SIDE_ICONS = [
  "M3.5 5.5h13M3.5 10h13M3.5 14.5h13",
  "M7 4.5H4.5V17h11V4.5H13M7 3h6v3H7z",
  "M4 10h.1M8 6.5a5 5 0 0 1 0 7M12 3.5a9.5 9.5 0 0 1 0 13",
  "M8.5 3a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11zM12.5 12.5L17 17M6 8.5h5M8.5 6v5",
  "M8.5 3a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11zM12.5 12.5L17 17M6 8.5h5",
];

/** The icons left of a Psion's LCD and the names of programs below it, which EPOC answers to. */
export function PenStrips({ programs }: { readonly programs: readonly string[] }): JSX.Element {
  const { width, height } = PEN_PANEL;
  const pitch = (width - FIRST_PROGRAM_WIDTH) / (programs.length - 1);
  const iconPitch = BAR_TOP / SIDE_ICONS.length;
  return (
    <g transform={`translate(${-width / 2} ${-height / 2})`}>
      <path d={rounded({ x: 0, y: 0, width, height }, 3)} fill="#2c3231" />
      <g fill="none" stroke={PRINT} stroke-width="1.4" stroke-linecap="round" stroke-linejoin="round">
        {SIDE_ICONS.map((icon, index) => (
          <path
            key={icon}
            d={icon}
            transform={`translate(${SIDE_WIDTH / 2 - 10} ${(index + 0.5) * iconPitch - 10})`}
          />
        ))}
      </g>
      {programs.map((program, index) => {
        const right = FIRST_PROGRAM_WIDTH + index * pitch;
        const middle = index === 0 ? right / 2 : right - pitch / 2;
        return (
          <g key={program}>
            {right < width - 1 && <path d={`M${right} ${BAR_TOP + 8}v15`} stroke={PRINT} opacity="0.25" />}
            <text class="strip-name" x={middle} y={(BAR_TOP + height) / 2} font-size="11" fill={PRINT}>
              {program}
            </text>
          </g>
        );
      })}
    </g>
  );
}
