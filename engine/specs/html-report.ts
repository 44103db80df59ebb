import { escapeMarkup } from "../markup.ts";
import { type Content, html, Markup } from "../reports/markup.ts";
import { writePage } from "../reports/page.ts";
import { countOutcomes, type TimedResult } from "./junit.ts";
import { type Attachments, describeOutcome, type Outcome } from "./outcome.ts";

const ORDER: readonly Outcome["kind"][] = ["failed", "invalid", "skipped", "passed"];
const STATE = "state.png";
const PICTURE_FILE = /\.(png|svg)$/;
const TEXT_FILE = /\.(txt|yaml)$/;

const STYLE = new Markup(`
header { margin-bottom: 1.5rem; }
.passed { --kind: var(--good); } .failed { --kind: var(--bad); }
.invalid { --kind: var(--half); } .skipped { --kind: var(--quiet); }
section.card { margin: .5rem 0; padding: .6rem 1.25rem; border-left: 4px solid var(--kind); }
h3 { display: flex; gap: 1rem; align-items: baseline; font-size: 1rem; font-weight: 600; overflow-wrap: anywhere; }
h3 b { flex: 0 0 4rem; color: var(--kind); }
h3 small { margin-left: auto; font-weight: 400; }
pre { margin: .75rem 0; max-height: 24rem; overflow: auto; }
.pictures { display: flex; flex-wrap: wrap; gap: 1rem; margin: .75rem 0; }
figure { flex: 1 1 16rem; max-width: 22rem; }
figure img { display: block; width: 100%; border: 1px solid var(--line); image-rendering: pixelated; }
figure.drawing { flex-basis: 100%; max-width: none; }
figure.drawing img { width: auto; max-width: 100%; image-rendering: auto; }
summary { cursor: pointer; }
a { color: var(--accent); }
`);

function dataAddress(type: string, content: Uint8Array | string): string {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  return `data:${type};base64,${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""))}`;
}

function preformatted(text: string): Markup {
  return html`<pre class="code">${new Markup(escapeMarkup(text))}</pre>`;
}

function showPicture(name: string, content: Uint8Array | string): Markup {
  const isDrawing = name.endsWith(".svg");
  const address = dataAddress(isDrawing ? "image/svg+xml" : "image/png", content);
  return html`<figure class="${isDrawing && "drawing"}"><img alt="${name}" src="${address}"><small>${name}</small></figure>`;
}

function showAttachments({ [STATE]: state, ...others }: Attachments): Content {
  const entries = Object.entries(others);
  const pictures = entries.filter(([name]) => PICTURE_FILE.test(name));
  pictures.sort(
    ([first], [second]) => Number(second.startsWith("expected")) - Number(first.startsWith("expected")),
  );
  return [
    html`<div class="pictures">${pictures.map(([name, content]) => showPicture(name, content))}</div>`,
    entries
      .filter(([name]) => TEXT_FILE.test(name))
      .map(
        ([name, text]) => html`<details><summary>${name}</summary>${preformatted(String(text))}</details>`,
      ),
    state &&
      html`<p><a download="${STATE}" href="${dataAddress("image/png", state)}">Save the state</a> to debug it.</p>`,
  ];
}

function showResult(result: TimedResult): Markup {
  const { name, file, outcome } = result;
  const lines = describeOutcome(result);
  return html`<section class="card ${outcome.kind}"><h3><b>${outcome.kind}</b>${name}<small>${file}</small></h3>
${lines.length > 0 && preformatted(lines.join("\n"))}${"attachments" in outcome && outcome.attachments && showAttachments(outcome.attachments)}
</section>`;
}

/** Failures come first. */
export function toHtmlReport(results: readonly TimedResult[]): string {
  const counts = countOutcomes(results);
  return writePage({
    kind: "Test run",
    title: results.length === 1 ? "1 spec" : `${results.length} specs`,
    facts: ORDER.filter((kind) => counts[kind] > 0).map((kind) => `${counts[kind]} ${kind}`),
    style: STYLE,
    body: ORDER.map((kind) => results.filter(({ outcome }) => outcome.kind === kind).map(showResult)),
  });
}
