import { escapeMarkup } from "../markup.ts";
import { countOutcomes, type TimedResult } from "./junit.ts";
import { type Attachments, describeOutcome, type Outcome } from "./outcome.ts";

const ORDER: readonly Outcome["kind"][] = ["failed", "invalid", "skipped", "passed"];
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

const STYLE = `
:root { color-scheme: light dark; --line: #8884; --passed: #2e9e5b; --failed: #e0484d; --invalid: #d9822b; --skipped: #8a8f98 }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 68rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.5rem; margin: 0 0 .25rem }
.totals { margin: 0 0 1.5rem } .totals span { margin-right: 1rem; font-weight: 600; color: var(--kind) }
.passed { --kind: var(--passed) } .failed { --kind: var(--failed) }
.invalid { --kind: var(--invalid) } .skipped { --kind: var(--skipped) }
section { border: 1px solid var(--line); border-left: 4px solid var(--kind); border-radius: 6px; margin: .5rem 0; padding: .5rem 1rem }
h2 { display: flex; gap: 1rem; font-size: 1rem; font-weight: 600; margin: 0; overflow-wrap: anywhere }
h2 b { color: var(--kind); flex: 0 0 4rem } h2 small { margin-left: auto; font-weight: 400; opacity: .7 }
pre { font: 13px/1.5 ui-monospace, monospace; overflow: auto; max-height: 24rem; margin: .75rem 0 }
.pictures { display: flex; flex-wrap: wrap; gap: 1rem; margin: .75rem 0 }
figure { margin: 0; flex: 1 1 16rem; max-width: 22rem } figure.wide { max-width: none; flex-basis: 100% }
img { display: block; width: 100%; image-rendering: pixelated; border: 1px solid var(--line); background: #fff }
figcaption, summary { font-size: 13px; opacity: .8 } summary { cursor: pointer }`;

function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

function showAttachments(attachments: Attachments): string {
  const pictures: string[] = [];
  const texts: string[] = [];
  for (const [name, content] of Object.entries(attachments).sort(byPictureOrder)) {
    const caption = escapeMarkup(name);
    const isDrawing = name.endsWith(".svg");
    if (typeof content === "string" && !isDrawing) {
      texts.push(`<details><summary>${caption}</summary><pre>${escapeMarkup(content)}</pre></details>`);
      continue;
    }
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    const address = `data:image/${isDrawing ? "svg+xml" : "png"};base64,${toBase64(bytes)}`;
    if (name === "state.png")
      texts.push(
        `<p><a download="state.png" href="${address}">Save the state</a> to open it in the debugger.</p>`,
      );
    else
      pictures.push(
        `<figure${isDrawing ? ' class="wide"' : ""}><img alt="${caption}" src="${address}"><figcaption>${caption}</figcaption></figure>`,
      );
  }
  return `<div class="pictures">${pictures.join("")}</div>${texts.join("")}`;
}

function byPictureOrder([first]: [string, unknown], [second]: [string, unknown]): number {
  return Number(second.startsWith("expected")) - Number(first.startsWith("expected"));
}

function showResult(result: TimedResult): string {
  const { name, file, outcome } = result;
  const lines = describeOutcome(result);
  return [
    `<section class="${outcome.kind}">`,
    `<h2><b>${outcome.kind}</b>${escapeMarkup(name)}<small>${escapeMarkup(file)}</small></h2>`,
    lines.length === 0 ? "" : `<pre>${escapeMarkup(lines.join("\n"))}</pre>`,
    outcome.kind === "failed" ? showAttachments(outcome.attachments) : "",
    "</section>",
  ].join("");
}

/** One page that needs no other file and runs no script. Failures come first. */
export function toHtmlReport(results: readonly TimedResult[]): string {
  const counts = countOutcomes(results);
  const totals = ORDER.filter((kind) => counts[kind] > 0).map(
    (kind) => `<span class="${kind}">${counts[kind]} ${kind}</span>`,
  );
  const sorted = ORDER.flatMap((kind) => results.filter(({ outcome }) => outcome.kind === kind));
  return [
    '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    `<title>Pocketcore test report</title><style>${STYLE}</style>`,
    `<h1>Pocketcore test report</h1><p class="totals">${totals.join("")}</p>`,
    ...sorted.map(showResult),
    "</html>\n",
  ].join("\n");
}
