import { type Content, html, type Markup } from "../../reports/markup.ts";
import { bar, figure, writePage } from "../../reports/page.ts";
import { describeSeconds, grouped, percent } from "../../reports/text.ts";
import type { CoverageReport } from "../report.ts";
import type { Routine } from "../routines.ts";
import type { SourceCoverage } from "../sources.ts";
import { listingShares, type Share, sourceShares } from "../totals.ts";
import { disassemblyTable, sourceTable } from "./gutters.ts";
import { HEAT_LEGEND, heatMapFigure } from "./heat-map.ts";
import { COVERAGE_STYLE } from "./style.ts";

/** Keeps the page to a size that a browser opens quickly. */
const MAX_SHOWN_INSTRUCTIONS = 150_000;
const GOOD_SHARE = 0.8;
const POOR_SHARE = 0.4;
const SHORT_SHA1 = 12;
const GUTTER_HELP =
  "The gutter shows how often each ran. A branch has ↗ for taken and ↓ for not taken, in red if it never was.";

export function writeCoveragePage(report: CoverageReport): string {
  const { subject, coverage, heatMaps } = report;
  const shown = chooseShown(report.routines);
  const addresses = new Set(
    [...shown].flatMap(({ instructions }) => instructions.map(({ address }) => address)),
  );
  const maps = heatMaps.map((map) =>
    heatMapFigure(map, subject.cellNames[map.region.space], (address) => addresses.has(address)),
  );
  return writePage({
    kind: "Coverage",
    title: subject.romName,
    facts: [
      subject.machineName,
      `${describeSeconds(coverage.seconds)} in ${coverage.runs === 1 ? "1 run" : `${coverage.runs} runs`}`,
      `SHA-1 ${coverage.romSha1.slice(0, SHORT_SHA1)}`,
      ...(coverage.incomplete ? ["incomplete: the program used more addresses than can be counted"] : []),
    ],
    style: COVERAGE_STYLE,
    body: [
      figures(report),
      html`<h2>Heat map</h2><p>The stronger the colour, the more often. A square of code leads to its disassembly.</p>
<div class="card padded">${HEAT_LEGEND}${maps}</div>`,
      sourcesSection(report.sources),
      disassemblySection(report, shown),
      opcodesSection(report),
    ],
  });
}

/** Those that ran come first. */
function chooseShown(routines: readonly Routine[]): Set<Routine> {
  const ran = ({ instructions }: Routine): boolean => instructions.some(({ count }) => count > 0);
  const shown = new Set<Routine>();
  let room = MAX_SHOWN_INSTRUCTIONS;
  for (const routine of [...routines.filter(ran), ...routines.filter((each) => !ran(each))]) {
    if (routine.instructions.length > room) continue;
    room -= routine.instructions.length;
    shown.add(routine);
  }
  return shown;
}

function shareBar({ covered, total }: Share): Markup {
  const colour = covered >= GOOD_SHARE * total ? "good" : covered >= POOR_SHARE * total ? "half" : "bad";
  return bar(covered, total, colour);
}

function figures({ totals }: CoverageReport): Markup {
  const { lines, functions, branches, instructions, opcodes } = totals;
  const shares = {
    Lines: lines,
    Functions: functions,
    Branches: branches,
    Instructions: instructions,
    Opcodes: opcodes,
  };
  const cards = Object.entries(shares).map(([label, share]) => {
    if (share === undefined || share.total === 0) return undefined;
    const { covered, total } = share;
    return figure(
      label,
      percent(covered, total),
      `${grouped(covered)} of ${grouped(total)}`,
      shareBar(share),
    );
  });
  return html`<div class="figures">${cards}</div>`;
}

function shareCell(share: Share): Markup {
  const { covered, total } = share;
  if (total === 0) return html`<small>none</small>`;
  return html`<span class="share"><small>${grouped(covered)}/${grouped(total)}</small>${shareBar(share)}<b>${percent(covered, total)}</b></span>`;
}

/** A row that opens, if it has something to show. */
function row(name: string, shares: readonly Share[], content?: Markup): Markup {
  const cells = html`<code>${name}</code>${shares.map(shareCell)}`;
  if (content === undefined) return html`<div class="row">${cells}</div>\n`;
  return html`<details><summary class="row">${cells}</summary>${content}</details>\n`;
}

function rowList([first, ...others]: readonly string[], rows: Content): Markup {
  const headings = [first, ...others].map((heading) => html`<small>${heading}</small>`);
  return html`<div class="card" style="--columns:${others.length}"><div class="row">${headings}</div>${rows}</div>`;
}

/** The folder that all paths share is left out. */
function sourceList(
  sources: readonly SourceCoverage[],
  content: (source: SourceCoverage) => Markup | undefined,
): Markup {
  const paths = sources.map(({ path }) => path.split(/[/\\]/));
  let shared = 0;
  while (paths.every((parts) => shared < parts.length - 1 && parts[shared] === paths[0][shared])) shared++;
  const rows = sources.map((source, index) => {
    const { lines, functions, branches } = sourceShares([source]);
    return row(paths[index].slice(shared).join("/"), [lines, functions, branches], content(source));
  });
  return rowList(["File", "Lines", "Functions", "Branches"], rows);
}

function sourcesSection(sources: readonly SourceCoverage[]): Content {
  const found = sources.filter((source) => source.found);
  const missing = sources.filter((source) => !source.found);
  return [
    found.length > 0 &&
      html`<h2>Source</h2><p>Open a file to see its lines. ${GUTTER_HELP}</p>
${sourceList(found, (source) => source.text && sourceTable(source))}`,
    missing.length > 0 &&
      html`<h2>Source that was not found</h2><p>Such as that of libraries. --source-dir names a folder to look in.</p>
<details class="card"><summary class="padded"><span>${missing.length} files</span></summary>${sourceList(missing, () => undefined)}</details>`,
  ];
}

function disassemblySection({ routines, sources }: CoverageReport, shown: ReadonlySet<Routine>): Markup {
  const rows = routines.map((routine) => {
    const { instructions, branches } = listingShares(routine.instructions);
    const table = shown.has(routine) ? disassemblyTable(routine.instructions) : undefined;
    return row(routine.name, [instructions, branches], table);
  });
  const caveat =
    sources.length === 0 &&
    " Without debug data, code that did not run is a guess from what lies beside the code that did.";
  return html`<h2>Disassembly</h2><p>Open a routine to see its instructions. ${GUTTER_HELP}${caveat}</p>
${rowList(["Routine", "Instructions", "Branches"], rows)}`;
}

function opcodesSection({ coverage }: CoverageReport): Markup {
  const chips = coverage.opcodes.map(
    ({ name, count }) =>
      html`<code class="${count > 0 ? "executed" : "unused"}" title="${grouped(count)}×">${name}</code>`,
  );
  return html`<h2>Opcodes</h2><div class="card padded opcodes">${chips}</div>`;
}
