/** Draws a chart as SVG, coloured by what a run reached. Dagre places the boxes and the arrows. */
import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel, type Point } from "@dagrejs/dagre";
import { html, type Markup } from "../reports/markup.ts";
import { type Chart, describeTrigger, isHistory, isLeaf, type State, type Transition } from "./chart.ts";
import { hasBit } from "./world.ts";

/** Past these a drawing is slow to lay out, and too dense to read. */
const MAX_STATES = 150;
const MAX_ARROWS = 300;

const LONGEST_TEXT = 44;
const CHARACTER_WIDTH = 6.7;
const LINE_HEIGHT = 15;
const PADDING = 9;
const LABEL_PADDING = 2;
const MARGIN = 16;
const DOT = 10;
const LEGEND_HEIGHT = 28;
const LEGEND_WIDTH = 400;

const STYLE = html`<style>
text { font: 11px ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; text-anchor: middle; fill: var(--ink); }
.reached { --ink: #17794c; --paper: #e4f5ec; } .missed { --ink: #a86400; --paper: #fdf1dc; }
.failed { --ink: #c23327; --paper: #fde4e1; } .plain { --ink: #686f7b; }
.name { font-weight: 700; fill: #1d2026; }
.label { fill: #fff; fill-opacity: .92; }
.state { fill: var(--paper); stroke: var(--ink); stroke-width: 1.25; }
.frame { fill: #1d2026; fill-opacity: .035; stroke: #b9bdc6; } .parallel { stroke-dasharray: 7 4; }
.arrow { fill: none; stroke: var(--ink); stroke-width: 1.25; } .arrow.missed { stroke-dasharray: 4 3; }
marker path, circle { fill: var(--ink); }
</style>`;

type Shade = "reached" | "missed" | "failed" | "plain";

interface Line {
  readonly text: string;
  readonly shade: Shade | "name";
}

interface Box extends NodeLabel {
  readonly state?: State;
  readonly lines?: readonly Line[];
}

interface Arrow extends EdgeLabel {
  readonly lines: readonly Line[];
}

/** Undefined for a chart that is too large. */
export function drawChart(chart: Chart, reached: bigint, failedIn?: State): string | undefined {
  if (chart.states.length > MAX_STATES) return undefined;
  return new Drawing(chart, reached, failedIn).toSvg();
}

function shorten(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT - 1)}…` : text;
}

function sizeOf(lines: readonly Line[], padding: number): { width: number; height: number } {
  const longest = lines.reduce((most, { text }) => Math.max(most, text.length), 0);
  return { width: longest * CHARACTER_WIDTH + 2 * padding, height: lines.length * LINE_HEIGHT + padding };
}

function titleOf({ id, kind }: State): string {
  const marks: Partial<Record<State["kind"], string>> = {
    shallow: "(H) ",
    deep: "(H*) ",
    final: "◉ ",
    parallel: "∥ ",
  };
  return shorten((marks[kind] ?? "") + id);
}

/** A transition that leads nowhere else is a line in its state's box. */
function staysPut({ source, targets }: Transition): boolean {
  return targets.every((target) => target === source);
}

function round(value: number): number {
  return Math.round(value * 10) / 10;
}

function drawLines(lines: readonly Line[], x: number, y: number): Markup[] {
  const first = y - ((lines.length - 1) * LINE_HEIGHT) / 2 + LINE_HEIGHT / 4;
  return lines.map(
    ({ text, shade }, index) =>
      html`<text class="${shade}" x="${round(x)}" y="${round(first + index * LINE_HEIGHT)}">${text}</text>`,
  );
}

function drawRectangle({ x = 0, y = 0, width, height }: Box, classes: string): Markup {
  return html`<rect class="${classes}" x="${round(x - width / 2)}" y="${round(y - height / 2)}" width="${round(width)}" height="${round(height)}" rx="8"/>`;
}

/** Rounds each corner, from the middle of one stretch to the middle of the next. */
function curveThrough(points: readonly Point[]): string {
  const at = ({ x, y }: Point): string => `${round(x)},${round(y)}`;
  const middle = (index: number): Point => ({
    x: (points[index].x + points[index + 1].x) / 2,
    y: (points[index].y + points[index + 1].y) / 2,
  });
  const corners = points.slice(1, -1).map((corner, index) => `Q${at(corner)} ${at(middle(index + 1))}`);
  return `M${at(points[0])}L${at(middle(0))}${corners.join("")}L${at(points[points.length - 1])}`;
}

function drawArrow({ points = [], lines }: Arrow): Markup {
  const shade = (lines.find((line) => line.shade === "missed") ?? lines[0])?.shade ?? "plain";
  return html`<path class="arrow ${shade}" d="${curveThrough(points)}" marker-end="url(#${shade})"/>`;
}

function drawLabel({ lines, x = 0, y = 0 }: Arrow): Markup {
  return html`${drawRectangle({ x, y, ...sizeOf(lines, LABEL_PADDING) }, "label")}${drawLines(lines, x, y)}`;
}

/** A state with others inside is a frame, and a box within it that bears its name and takes its arrows. */
class Drawing {
  private readonly graph = new Graph<GraphLabel, Box, Arrow>({ compound: true });

  constructor(
    private readonly chart: Chart,
    private readonly reached: bigint,
    private readonly failedIn?: State,
  ) {
    const [root, ...states] = chart.states;
    this.graph.setGraph({
      rankdir: "LR",
      nodesep: 16,
      edgesep: 12,
      ranksep: 30,
      marginx: MARGIN,
      marginy: MARGIN,
    });
    const hasRootBox = root.transitions.length > 0;
    this.graph.setNode(`${root.index}`, hasRootBox ? this.boxOf(root) : { width: DOT, height: DOT });
    for (const state of states) this.addState(state);
    for (const state of chart.states.filter((each) => each.kind === "compound" || isHistory(each)))
      for (const target of state.start.targets) this.addArrow(state, target, []);
    for (const transition of chart.transitions.filter((each) => !staysPut(each)))
      for (const target of transition.targets)
        this.addArrow(transition.source, target, [this.lineOf(transition)]);
  }

  toSvg(): string | undefined {
    const { graph } = this;
    if (graph.edgeCount() > MAX_ARROWS) return undefined;
    layout(graph);
    const arrows = graph.edges().map((edge) => graph.edge(edge));
    const frames = this.chart.states.slice(1).filter((state) => !isLeaf(state));
    const width = Math.ceil(Math.max(graph.graph().width ?? 0, LEGEND_WIDTH));
    const height = Math.ceil(graph.graph().height ?? 0) + LEGEND_HEIGHT;
    const heads = ["reached", "missed", "plain"].map(
      (shade) =>
        html`<marker id="${shade}" class="${shade}" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="7" markerHeight="7" orient="auto"><path d="M0,0L8,4L0,8z"/></marker>`,
    );
    return html`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
${STYLE}${heads}<rect width="100%" height="100%" fill="#fff"/>
${frames.map(({ index, kind }) => drawRectangle(graph.node(`frame ${index}`), `frame ${kind}`))}
${arrows.map(drawArrow)}
${this.chart.states.map(({ index }) => this.drawBox(graph.node(`${index}`)))}
${arrows.filter(({ lines }) => lines.length > 0).map(drawLabel)}
<text x="${MARGIN}" y="${height - MARGIN}" class="plain" style="text-anchor:start"><tspan fill="#17794c">✓ reached</tspan> · <tspan fill="#a86400">✗ not reached</tspan> · → initial${this.failedIn && html` · <tspan fill="#c23327">failed here</tspan>`}</text>
</svg>
`.source;
  }

  private shadeOf(part: State | Transition): Shade {
    if (part === this.failedIn) return "failed";
    return part === this.chart.root || hasBit(this.reached, part) ? "reached" : "missed";
  }

  private lineOf(transition: Transition): Line {
    const shade = this.shadeOf(transition);
    return { text: `${shade === "reached" ? "✓" : "✗"} ${shorten(describeTrigger(transition))}`, shade };
  }

  private boxOf(state: State): Box {
    const own = state.transitions.filter(staysPut).map((each) => this.lineOf(each));
    const lines: Line[] = [{ text: titleOf(state), shade: "name" }, ...own];
    return { state, lines, ...sizeOf(lines, PADDING) };
  }

  private addState(state: State): void {
    const { graph } = this;
    let outermost = `${state.index}`;
    graph.setNode(outermost, this.boxOf(state));
    if (!isLeaf(state)) {
      outermost = `frame ${state.index}`;
      graph.setNode(outermost, { width: 0, height: 0 });
      graph.setParent(`${state.index}`, outermost);
    }
    const [parent] = state.ancestors;
    if (parent !== this.chart.root) graph.setParent(outermost, `frame ${parent.index}`);
  }

  /** Transitions between the same two states share an arrow. */
  private addArrow(from: State, to: State, added: readonly Line[]): void {
    const [tail, head] = [`${from.index}`, `${to.index}`];
    const lines = [...(this.graph.edge(tail, head)?.lines ?? []), ...added];
    this.graph.setEdge(tail, head, { lines, labelpos: "c", ...sizeOf(lines, LABEL_PADDING) });
  }

  private drawBox(box: Box): Markup {
    const { state, lines = [], x = 0, y = 0 } = box;
    if (state === undefined)
      return html`<circle class="plain" cx="${round(x)}" cy="${round(y)}" r="${DOT / 2}"/>`;
    return html`${drawRectangle(box, `state ${this.shadeOf(state)}`)}${drawLines(lines, x, y)}`;
  }
}
