import { Markup } from "../../reports/markup.ts";

export const COVERAGE_STYLE = new Markup(`
figure + figure { margin-top: 1.25rem; }
figcaption { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 0 1rem; margin-bottom: .4rem; }
figure svg { display: block; width: 100%; overflow: visible; }
svg text { fill: var(--quiet); font: 10px ui-monospace, "DejaVu Sans Mono", monospace; }
.executed { --ink: var(--good); } .unrun { --ink: var(--bad); } .partly { --ink: var(--half); }
.read { --ink: var(--read); } .written { --ink: var(--written); } .unused { --ink: var(--track); }
rect { fill: var(--ink); }
a:hover rect { stroke: var(--text); }
.legend { display: flex; flex-wrap: wrap; gap: .25rem 1.25rem; margin-bottom: 1rem; font-size: .85rem; }
.legend span::before { content: ""; display: inline-block; width: .7rem; height: .7rem; margin-right: .4rem;
  border-radius: 2px; background: var(--ink); }
.row { display: grid; grid-template-columns: minmax(12rem, 1fr) repeat(var(--columns), 14.5rem);
  align-items: center; padding: .45rem 1.25rem; }
.row > :not(:first-child) { justify-self: end; }
.row > :first-child { overflow-wrap: anywhere; }
.row .share b { width: 3.1rem; font-weight: 500; text-align: right; }
.card > * + :is(details, .row) { border-top: 1px solid var(--line); }
summary { cursor: pointer; list-style: none; }
summary:hover { background: var(--track); }
summary > :first-child::before { content: "\\203A"; display: inline-block; width: 1rem; color: var(--quiet); }
details[open] > summary > :first-child::before { content: "\\2304"; }
.code { border-top: 1px solid var(--line); tab-size: 8; }
.code td { width: 1%; padding: 0 .6rem; color: var(--quiet); text-align: right; white-space: pre; }
.code td:first-child { min-width: 4.5rem; border-left: 3px solid var(--ink, transparent); }
.code td:last-child { width: auto; color: var(--text); text-align: left; white-space: pre-wrap; }
.code tr[class] { background: color-mix(in srgb, var(--ink) 13%, transparent); }
.code tr.executed { background: color-mix(in srgb, var(--ink) 6%, transparent); }
.code tr:target { outline: 2px solid var(--accent); outline-offset: -2px; scroll-margin-top: 30vh; }
.code b { color: var(--accent); font-weight: 500; }
.code i { color: var(--quiet); font-style: normal; }
.code s { color: var(--bad); font-weight: 700; text-decoration: none; }
.opcodes { display: flex; flex-wrap: wrap; gap: .3rem; }
.opcodes code { padding: 0 .45rem; border-radius: .3rem; font-size: 12px;
  background: color-mix(in srgb, var(--ink) 16%, transparent); }
.opcodes .unused { background: var(--track); color: var(--quiet); opacity: .7; }
`);
