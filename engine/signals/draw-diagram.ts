// WaveDrom's own entry also brings in its page scanner, which uses eval.
import stringify from "onml/stringify.js";
import skin from "wavedrom/skins/default.js";
import renderAny from "../../node_modules/wavedrom/lib/render-any.js";
import type { DiagramFault } from "./check-diagrams.ts";
import { formatDuration, type Trace, UNKNOWN } from "./trace.ts";

const MOMENTS_BEFORE = 2;
const MOMENTS_AFTER = 2;
const MOST_MOMENTS = 24;
const GAP = 24;

/** WaveDrom reads markup in its texts, and these come from untrusted files. */
function plain(text: string | number): string {
  return String(text).replace(/[^\p{L}\p{N} .,:;+*/=()[\]_∞-]/gu, " ");
}

function drawnAsWritten({ matcher }: DiagramFault): object {
  const { signal, edge = [] } = matcher.diagram.source;
  return {
    head: { text: "Expected" },
    signal: signal.map(({ name, wave, node, data }) => {
      return { name: plain(name), wave, node: node?.replace(/[^a-z]/gi, "."), data: data?.map(plain) };
    }),
    edge: edge.map((arrow) =>
      arrow
        .trim()
        .replace(
          /^(.)\s*([^\sa-z]+)\s*(.)(.*)$/i,
          (_, from, shape, to, label) => from + shape + to + plain(label),
        ),
    ),
    config: { hscale: 2 },
  };
}

/** One column for each change around the fault, so the spacing is not to scale. */
function drawnAsFound({ matcher, start, time }: DiagramFault, { secondsPerStep }: Trace): object {
  const { times, rows } = matcher.moments;
  const at = (when: number): number =>
    Math.max(
      0,
      times.findLastIndex((each) => each <= when),
    );
  const last = Math.min(times.length - 1, at(time) + MOMENTS_AFTER);
  const first = Math.max(0, at(start) - MOMENTS_BEFORE, last + 1 - MOST_MOMENTS);
  const shown = rows.slice(first, last + 1);
  const lanes = matcher.diagram.names.map((name, line) => {
    const values = shown.map((row) => row[line]);
    const isBus = values.some((value) => value > 1);
    const symbolOf = (value: number): string => (value === UNKNOWN ? "x" : isBus ? "=" : String(value));
    const isChange = (value: number, index: number): boolean => value !== values[index - 1];
    const wave = values.map((value, index) => (isChange(value, index) ? symbolOf(value) : ".")).join("");
    return {
      name: plain(name),
      wave,
      data: values.filter((value, index) => isChange(value, index) && value !== UNKNOWN).map(String),
    };
  });
  const lengths = shown.map((_, index) => {
    const next = times[first + index + 1];
    return next === undefined
      ? "to the end"
      : formatDuration(Number(((next - times[first + index]) * secondsPerStep).toPrecision(4)));
  });
  const faultColour = (index: number): string => (first + index === at(time) ? "9" : "=");
  return {
    head: {
      text: `Found, from ${formatDuration(times[first] * secondsPerStep)}; the fault is at the red column`,
    },
    signal: [
      ...lanes,
      { name: "lasts", wave: shown.map((_, index) => faultColour(index)).join(""), data: lengths },
    ],
    config: { hscale: 2 },
  };
}

/** An SVG of the diagram, with what happened below it. */
export function drawFault(fault: DiagramFault, trace: Trace): string {
  const drawings = [drawnAsWritten(fault), drawnAsFound(fault, trace)].map((source, index) =>
    renderAny(index, source, skin, index > 0),
  );
  let [width, height] = [0, 0];
  for (const [, attributes] of drawings) {
    attributes.y = height;
    width = Math.max(width, Number(attributes.width));
    height += Number(attributes.height) + GAP;
  }
  const background = ["rect", { width, height, fill: "white" }];
  return stringify([
    "svg",
    { xmlns: "http://www.w3.org/2000/svg", width, height, viewBox: `0 0 ${width} ${height}` },
    background,
    ...drawings,
  ]);
}
