import { html, Markup } from "../reports/markup.ts";
import { bar, figure, writePage } from "../reports/page.ts";
import { describeSeconds, grouped, percent } from "../reports/text.ts";
import { drawFlameGraph } from "./flame-graph.ts";
import type { Profile } from "./profile.ts";
import { type Cell, describeStack, profileTables, type Table } from "./tables.ts";

const STYLE = new Markup(`
svg { display: block; }
g:hover rect { stroke: var(--text); }
.share small { width: 2.9rem; }
.scrolls { max-height: 34rem; }
.scrolls th { position: sticky; top: 0; background: var(--card); }
`);

export function writeProfilePage(profile: Profile): string {
  const { subject, seconds, haltedSeconds, cycles, deepestStack } = profile;
  const executed = profile.regions.reduce((sum, { fetches }) => sum + fetches, 0);
  const figures = [
    figure("Cycles run", grouped(cycles), `${grouped(executed)} instructions`),
    figure(
      "Halted",
      percent(haltedSeconds, seconds),
      `${describeSeconds(haltedSeconds)} of ${describeSeconds(seconds)}`,
    ),
    figure("Deepest stack", describeStack(profile), `at most ${deepestStack.calls} calls in progress`),
  ];
  return writePage({
    kind: "Profile",
    title: subject.romName,
    facts: [subject.machineName, describeSeconds(seconds)],
    style: STYLE,
    body: [
      html`<div class="figures">${figures}</div>
<h2>Flame graph</h2><p>Each function stands on its caller, and its width is its share of the cycles.</p>
<div class="card padded">${drawFlameGraph(profile)}</div>`,
      profileTables(profile).map((table) => section(table, cycles)),
      deepestStack.path.length > 0 &&
        html`<h2>The deepest stack</h2><div class="card padded"><code>${deepestStack.path.join(" › ")}</code></div>`,
    ],
  });
}

function section({ title, headings, nameColumns, rows }: Table, allCycles: number): Markup {
  const cell = (content: Cell, column: number): Markup => {
    if (typeof content === "string")
      return column < nameColumns ? html`<td class="left"><code>${content}</code>` : html`<td>${content}`;
    const { cycles } = content;
    return html`<td><span class="share">${grouped(cycles)}${bar(cycles, allCycles)}<small>${percent(cycles, allCycles)}</small></span>`;
  };
  const heads = headings.map(
    (heading, column) => html`<th class="${column < nameColumns && "left"}">${heading}`,
  );
  return html`<h2>${title}</h2><div class="card scrolls"><table class="list"><tr>${heads}
${rows.map((row) => html`<tr>${row.map(cell)}\n`)}</table></div>`;
}
