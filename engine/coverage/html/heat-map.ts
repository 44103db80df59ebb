import { hex } from "../../../cores/kit/hex.ts";
import { html, type Markup } from "../../reports/markup.ts";
import { grouped, percent } from "../../reports/text.ts";
import type { HeatMap, Use } from "../heat-map.ts";
import { anchorOf } from "./gutters.ts";

const COLUMNS = 128;
const PITCH = 8.5;
const TILE = 7.5;
const MARGIN = 60;
const ROWS_PER_LABEL = 4;
const FAINTEST = 0.45;
/** A tile is drawn at full strength from this count on. */
const HOTTEST = 100_000;
/** Where a tile has several uses, the first of these gives it its colour. */
const USES: readonly Use[] = ["executed", "written", "read"];

export const HEAT_LEGEND = html`<div class="legend"><span class="executed">Executed</span>
<span class="partly">Partly executed</span><span class="unrun">Code that did not run</span>
<span class="read">Read</span><span class="written">Written</span><span class="unused">Not used</span></div>`;

/** `links` says whether the disassembly of an address is on the page. */
export function heatMapFigure(map: HeatMap, cellName: string, links: (address: number) => boolean): Markup {
  const { region, tileCells, cells } = map;
  const count = map.unrun.length;
  const rows = Math.ceil(count / COLUMNS);
  const uses = USES.filter((use) => cells[use] > 0).map(
    (use) => `${percent(cells[use], region.length)} ${use}`,
  );
  const labels = Array.from({ length: Math.ceil(rows / ROWS_PER_LABEL) }, (_, index) => {
    const row = index * ROWS_PER_LABEL;
    return html`<text y="${row * PITCH + TILE}">${hex(region.start + row * COLUMNS * tileCells, 4)}</text>`;
  });
  return html`<figure><figcaption><span><b>${region.name}</b>
<small>${grouped(region.length)} ${cellName}, ${grouped(tileCells)} to a square</small></span>
<small>${uses.join(" · ") || "not used"}</small></figcaption>
<svg viewBox="0 0 ${MARGIN + COLUMNS * PITCH} ${rows * PITCH}" role="img" aria-label="Heat map of ${region.name}">
${labels}${Array.from({ length: count }, (_, tile) => square(map, tile, links))}</svg></figure>`;
}

function square(map: HeatMap, tile: number, links: (address: number) => boolean): Markup {
  const x = MARGIN + (tile % COLUMNS) * PITCH;
  const y = Math.floor(tile / COLUMNS) * PITCH;
  const shape = html`x="${x}" y="${y}" width="${TILE}" height="${TILE}" rx="1.5"`;
  const uses = USES.filter((use) => map.tiles[use][tile] > 0);
  const isUnrun = map.unrun[tile] !== 0;
  if (uses.length === 0 && !isUnrun) return html`<rect class="unused" ${shape}/>`;

  const count = uses.length === 0 ? 1 : map.tiles[uses[0]][tile];
  const strength = FAINTEST + (1 - FAINTEST) * Math.min(1, Math.log(count) / Math.log(HOTTEST));
  const colour = isUnrun ? (uses[0] === "executed" ? "partly" : "unrun") : uses[0];
  const facts = uses.map((use) => `${use} ${grouped(map.tiles[use][tile])}×`);
  const title = `0x${hex(map.region.start + tile * map.tileCells, 4)}: ${facts.join(", ") || "did not run"}`;
  const rect = html`<rect class="${colour}" ${shape} opacity="${strength.toFixed(2)}"><title>${title}</title></rect>`;
  const address = map.firstInstruction[tile];
  return address >= 0 && links(address) ? html`<a href="#${anchorOf(address)}">${rect}</a>` : rect;
}
