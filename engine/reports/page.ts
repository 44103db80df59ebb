/** The frame of a self-contained report. It has no script, and its policy lets it load nothing. */
import { type Content, html, Markup } from "./markup.ts";

const STYLE = new Markup(`
:root { color-scheme: light dark; --page: #f6f5f2; --card: #fff; --line: #e3e1db; --text: #1d2026;
  --quiet: #686f7b; --track: #ebe9e4; --accent: #c97a00; --good: #1f9d63; --half: #d99a00; --bad: #d9483b;
  --read: #3b82d6; --written: #9a5bd4; }
@media (prefers-color-scheme: dark) {
  :root { --page: #14161a; --card: #1c1f25; --line: #2d323b; --text: #eceef1; --quiet: #a0a7b3;
    --track: #282c34; --accent: #ffb547; --good: #46c98b; --half: #f0c04a; --bad: #ff7b6b;
    --read: #5fa8f5; --written: #bb8af0; }
}
* { box-sizing: border-box; margin: 0; }
body { max-width: 76rem; margin: auto; padding: 2.5rem 1.5rem 4rem; background: var(--page);
  color: var(--text); font: 15px/1.45 Inter, system-ui, sans-serif; font-variant-numeric: tabular-nums; }
header b { color: var(--accent); font-size: .8rem; letter-spacing: .08em; text-transform: uppercase; }
h1 { font-size: 2rem; line-height: 1.25; letter-spacing: -.02em; overflow-wrap: anywhere; }
h2 { margin-top: 2.5rem; font-size: 1.2rem; }
h2 + * { margin-top: .75rem; }
h2 + p { margin: .1rem 0 .75rem; }
p, small, th { color: var(--quiet); }
code, .code { font: 13px/1.55 ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace; }
.card { border: 1px solid var(--line); border-radius: .75rem; background: var(--card); overflow-x: auto; }
.padded { padding: 1rem 1.25rem; }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(11rem, 1fr)); gap: .75rem;
  margin-top: 1.5rem; }
.figures strong { display: block; font-size: 1.75rem; letter-spacing: -.02em; }
.figures .bar { width: 100%; margin: .25rem 0 .4rem; }
.bar { display: block; width: 5rem; height: .4rem; border-radius: 1rem; background: var(--track);
  overflow: hidden; }
.bar i { display: block; height: 100%; border-radius: inherit; background: var(--fill, var(--accent)); }
.share { display: inline-flex; align-items: center; justify-content: end; gap: .6rem; white-space: nowrap; }
table { width: 100%; border-collapse: collapse; }
th { font-size: .8rem; font-weight: 500; }
.list :is(th, td) { padding: .45rem 1.25rem; text-align: right; white-space: nowrap; }
.list :is(th, td):is(:first-child, .left) { text-align: left; }
.list td { border-top: 1px solid var(--line); }
`);

export interface Page {
  /** Such as "Coverage". */
  readonly kind: string;
  readonly title: string;
  readonly facts: readonly string[];
  readonly style?: Markup;
  readonly body: Content;
}

export function writePage({ kind, title, facts, style, body }: Page): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${kind} of ${title}</title>
<style>${STYLE}${style}</style>
</head>
<body>
<header><b>Pocketcore ${kind}</b><h1>${title}</h1><p>${facts.join(" · ")}</p></header>
${body}
</body>
</html>
`.source;
}

/** `colour` names one of the page's colours. */
export function bar(part: number, whole: number, colour = "accent"): Markup {
  const width = whole === 0 ? 0 : (100 * part) / whole;
  return html`<span class="bar"><i style="width:${width.toFixed(1)}%;--fill:var(--${colour})"></i></span>`;
}

export function figure(label: string, value: string, detail: string, graphic?: Markup): Markup {
  return html`<div class="card padded"><small>${label}</small><strong>${value}</strong>${graphic}<small>${detail}</small></div>`;
}
