import type { JSX } from "preact";
import { hex } from "../../../cores/kit/hex.ts";
import type { HeatMap } from "../../../engine/coverage/heat-map.ts";
import type { Share } from "../../../engine/coverage/totals.ts";
import { grouped, percent } from "../../../engine/reports/text.ts";
import { Action, Bar } from "../ui/fields.tsx";
import { type PanelProps, useQuery } from "../ui/query.ts";
import type { CoverageFormat } from "../worker/measures.ts";

const COLUMNS = 128;
const SQUARE = 0.88;
const FAINTEST = 0.45;
/** A square is drawn at full strength from this many digits in its count. */
const HOTTEST_DIGITS = 5;
const USES = ["executed", "written", "read"] as const;
const LEGEND = {
  executed: "Executed",
  partly: "Partly",
  unrun: "Did not run",
  read: "Read",
  written: "Written",
};

function HeatFigure({ link, map }: PanelProps & { readonly map: HeatMap }): JSX.Element {
  const { region, tiles, tileCells, unrun, firstInstruction } = map;
  const rows = Math.ceil(unrun.length / COLUMNS);
  const squares = Array.from(unrun, (isUnrun, tile) => {
    const use = USES.find((each) => tiles[each][tile] > 0);
    if (use === undefined && !isUnrun) return undefined;
    const count = use === undefined ? 0 : tiles[use][tile];
    const heat = Math.min(1, Math.log10(count + 1) / HOTTEST_DIGITS);
    const unrunUse = use === "executed" ? "partly" : "unrun";
    return (
      // biome-ignore lint/a11y/noStaticElementInteractions: the disassembly's own field leads there by keyboard
      <rect
        key={tile}
        data-use={isUnrun ? unrunUse : use}
        x={tile % COLUMNS}
        y={Math.floor(tile / COLUMNS)}
        width={SQUARE}
        height={SQUARE}
        opacity={FAINTEST + (1 - FAINTEST) * heat}
        onClick={() => firstInstruction[tile] >= 0 && link.show(firstInstruction[tile])}
      >
        <title>{`0x${hex(region.start + tile * tileCells, 4)}: ${use ?? "run"} ${grouped(count)}×`}</title>
      </rect>
    );
  });
  return (
    <figure>
      <figcaption>
        {region.name}{" "}
        <span class="faint">
          from 0x{hex(region.start, 4)}, {grouped(tileCells)} to a square
        </span>
      </figcaption>
      <svg
        class="heat"
        viewBox={`0 0 ${COLUMNS} ${rows}`}
        role="img"
        aria-label={`Heat map of ${region.name}`}
      >
        {squares}
      </svg>
    </figure>
  );
}

export function Coverage({ link }: PanelProps): JSX.Element {
  const { measures, code } = link.remote;
  const report = useQuery(link, () => measures.coverage()).value;
  function exportAs(format: CoverageFormat): Promise<void> {
    return link.save(`coverage.${format}`, async () => {
      const texts = new Map<string, string[]>();
      for (const file of await code.files()) {
        const text = await link.project.readSource(file);
        if (text !== undefined) texts.set(file, text);
      }
      return measures.exportCoverage(format, texts);
    });
  }
  return (
    <>
      <Bar>
        <Action label="Refresh" run={() => link.act(() => {})} />
        <Action label="Clear" run={() => link.act(() => measures.restartCoverage())} />
        <span class="grows" />
        <Action label="Export HTML" run={() => exportAs("html")} />
        <Action label="JSON" run={() => exportAs("json")} />
        {report?.totals.lines && <Action label="lcov" run={() => exportAs("info")} />}
      </Bar>
      <div class="scroll padded">
        <div class="totals">
          {Object.entries<Share>({ ...report?.totals }).map(([name, { covered, total }]) => (
            <div key={name}>
              <strong>{percent(covered, total)}</strong> {name}
              <div class="faint">
                {grouped(covered)} of {grouped(total)}
              </div>
            </div>
          ))}
        </div>
        <div class="legend">
          {Object.entries(LEGEND).map(([use, label]) => (
            <span key={use} data-use={use}>
              {label}
            </span>
          ))}
        </div>
        {report?.heatMaps.map((map) => (
          <HeatFigure key={map.region.name} link={link} map={map} />
        ))}
      </div>
    </>
  );
}
