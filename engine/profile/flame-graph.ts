import { html, type Markup } from "../reports/markup.ts";
import { grouped, percent } from "../reports/text.ts";
import type { Profile, ProfiledFunction } from "./profile.ts";

const WIDTH = 1200;
const ROW_HEIGHT = 22;
const FONT_SIZE = 12;
const CHARACTER_WIDTH = 7.3;
const PADDING = 5;
const NARROWEST = 0.5;
const FEWEST_CHARACTERS = 3;
/** From red to amber. */
const HUES = { first: 8, count: 38 };
const PLAIN_FILL = "#c9ccd3";

interface Box {
  readonly owner: Pick<ProfiledFunction, "name" | "address">;
  readonly row: number;
  /** In cycles. */
  readonly start: number;
  readonly total: number;
  readonly self: number;
}

/** Callers lie below what they call, and the widest comes first. */
export function drawFlameGraph(profile: Profile): Markup {
  const boxes = layOut(profile);
  const rows = boxes.reduce((most, { row }) => Math.max(most, row + 1), 0);
  const shapes = boxes.map((box) => drawBox(box, (rows - 1 - box.row) * ROW_HEIGHT, profile.cycles));
  return html`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${rows * ROW_HEIGHT}" role="img"
 aria-label="Flame graph of ${profile.subject.romName}" font-size="${FONT_SIZE}"
 font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace">\n${shapes}</svg>\n`;
}

/** Those too narrow to see are left out. */
export function layOut({ paths, functions, cycles, subject }: Profile): Box[] {
  const whole: Box = { owner: { name: subject.romName }, row: 0, start: 0, total: cycles, self: 0 };
  const boxes = new Map([[-1, whole]]);
  const filled = new Map<Box, number>();
  // A parent is at least as wide as its child and has a lower index, so it is placed first.
  for (const index of [...paths.keys()].sort((a, b) => paths[b].total - paths[a].total || a - b)) {
    const { function: owner, total, self, parent: parentIndex } = paths[index];
    const parent = boxes.get(parentIndex) ?? whole;
    const start = filled.get(parent) ?? parent.start;
    filled.set(parent, start + total);
    boxes.set(index, { owner: functions[owner], row: parent.row + 1, start, total, self });
  }
  return [...boxes.values()].filter(({ total }) => total * WIDTH >= NARROWEST * cycles);
}

export function describeBox({ owner, total, self }: Box, cycles: number): string {
  return `${owner.name}: ${grouped(total)} cycles (${percent(total, cycles)}), ${grouped(self)} of its own`;
}

function drawBox(box: Box, y: number, cycles: number): Markup {
  const { owner, start, total } = box;
  const x = cycles === 0 ? 0 : (WIDTH * start) / cycles;
  const width = cycles === 0 ? WIDTH : (WIDTH * total) / cycles;
  const room = Math.floor((width - 2 * PADDING) / CHARACTER_WIDTH);
  const label = owner.name.length > room ? `${owner.name.slice(0, room - 1)}…` : owner.name;
  const title = describeBox(box, cycles);
  const text = html`<text x="${(x + PADDING).toFixed(1)}" y="${y + FONT_SIZE + 3}" fill="#231704">${label}</text>`;
  return html`<g><title>${title}</title><rect x="${x.toFixed(1)}" y="${y}" width="${Math.max(NARROWEST, width - 1).toFixed(1)}"
 height="${ROW_HEIGHT - 1}" rx="3" fill="${fillOf(owner)}"/>${room >= FEWEST_CHARACTERS && text}</g>\n`;
}

/** A function has one colour wherever it appears. */
export function fillOf({ name, address }: Box["owner"]): string {
  if (address === undefined) return PLAIN_FILL;
  let hash = 0;
  for (const character of name) hash = (Math.imul(hash, 31) + character.charCodeAt(0)) >>> 0;
  return `hsl(${HUES.first + (hash % HUES.count)},95%,69%)`;
}
