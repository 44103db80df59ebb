/** In dots from the matrix's top left corner. */
export type Box = readonly [x: number, y: number, width: number, height: number];

/** The side of the square that icons are drawn in. */
const GRID = 24;

export function circle(x: number, y: number, radius: number): string {
  const arc = `A${radius} ${radius} 0 0 1`;
  return `M${x - radius} ${y} ${arc} ${x + radius} ${y} ${arc} ${x - radius} ${y} Z`;
}

export function rounded(x: number, y: number, width: number, height: number, radius: number): string {
  const arc = `A${radius} ${radius} 0 0 1`;
  const right = x + width;
  const bottom = y + height;
  return [
    `M${x + radius} ${y} L${right - radius} ${y} ${arc} ${right} ${y + radius}`,
    `L${right} ${bottom - radius} ${arc} ${right - radius} ${bottom}`,
    `L${x + radius} ${bottom} ${arc} ${x} ${bottom - radius}`,
    `L${x} ${y + radius} ${arc} ${x + radius} ${y} Z`,
  ].join(" ");
}

/** Moves outlines from the grid into a box. They may use the commands M, L, Q, C, A and Z only. */
export function fitToBox(outlines: readonly string[], [left, top, width, height]: Box): string {
  const point = (value: number, index: number): number =>
    index % 2 === 0 ? left + (value * width) / GRID : top + (value * height) / GRID;
  const arc = ([radiusX, radiusY, rotation, large, sweep, ...end]: number[]): number[] => [
    (radiusX * width) / GRID,
    (radiusY * height) / GRID,
    rotation,
    large,
    sweep,
    ...end.map(point),
  ];
  return outlines.join("").replace(/([MLQCA])([^A-Z]+)/g, (_match, command: string, text: string) => {
    const values = text.trim().split(" ").map(Number);
    const placed = command === "A" ? arc(values) : values.map(point);
    return command + placed.map((value) => Math.round(value * 1000) / 1000).join(" ");
  });
}
