/** Timing diagrams in WaveDrom's notation, reduced to the columns at which something happens. */
import { z } from "zod";
import { InputError } from "../../cores/kit/input-error.ts";
import { fields } from "../yaml-file.ts";
import { SECONDS_PER_UNIT } from "./trace.ts";

/** Any values, changing or not. */
export const DONT_CARE = -2;
/** Any one value, which must then hold. */
export const STEADY = -3;

const MAX_WAVE_LENGTH = 256;
const ARROW = /^\s*([a-z])\s*[-~|<>+#]+\s*([a-z])(?:\s+(.*))?$/i;
const BOUND = /^(\d+\.?\d*|\.\d+)\s*([a-zµ]*)$/;

const LANE = fields({
  name: z.union([z.string(), z.number()]),
  wave: z.string("must be text: put it in quotes").min(2, "needs two columns or more").max(MAX_WAVE_LENGTH),
  node: z.string().optional().describe("A letter for each point that an arrow or `whenever` uses"),
  data: z.array(z.union([z.int().min(0), z.string()])).optional(),
});

export const DIAGRAM_SCHEMA = fields({
  signal: z.array(LANE).min(1),
  edge: z.array(z.string()).optional().describe('Such as "a~>b [3, 5]"'),
  unit: z
    .enum([...SECONDS_PER_UNIT.keys()])
    .optional()
    .describe("Of the bounds; seconds by default"),
  whenever: z.union([z.string(), z.array(z.string()).min(1)]).optional(),
  // WaveDrom's own, which only change the drawing.
  head: z.unknown().optional(),
  foot: z.unknown().optional(),
  config: z.unknown().optional(),
});

export type DiagramSource = z.infer<typeof DIAGRAM_SCHEMA>;

export interface Arrow {
  readonly text: string;
  readonly from: number;
  /** In seconds. */
  readonly min: number;
  readonly max: number;
}

/** One instant. Its values hold until the next column. */
export interface Column {
  readonly values: readonly number[];
  /** The lines that go from one known value to another here, which fixes the column's time. */
  readonly edges: readonly number[];
  /** Those that end here. */
  readonly arrows: Arrow[];
}

export interface Diagram {
  readonly source: DiagramSource;
  readonly names: readonly string[];
  readonly columns: readonly Column[];
  /** The lines that make the condition, and the column at which it is complete. */
  readonly trigger?: { readonly lines: readonly number[]; readonly column: number };
}

interface Node {
  readonly line: number;
  readonly column: number;
}

function readWave({ name, wave, data = [] }: z.infer<typeof LANE>, length: number): number[] {
  const values: number[] = [];
  let dataUsed = 0;
  for (const character of wave.padEnd(length, ".")) {
    if ("0lL".includes(character)) values.push(0);
    else if ("1hH".includes(character)) values.push(1);
    else if (character === "x") values.push(DONT_CARE);
    else if (".|".includes(character)) values.push(values.at(-1) ?? DONT_CARE);
    else if ("=23456789".includes(character)) {
      const value = Number(String(data[dataUsed++]).trim() || undefined);
      values.push(Number.isInteger(value) && value >= 0 ? value : STEADY);
    } else {
      throw new InputError(
        `The wave of ${name} has "${character}", which cannot be checked.`,
        "Use 0 1 x = and dots.",
      );
    }
  }
  return values;
}

function readBound(text: string, unit: string, arrow: string): number {
  if (/^(inf|∞)$/.test(text.trim())) return Number.POSITIVE_INFINITY;
  const [, number, suffix] = BOUND.exec(text.trim()) ?? [];
  const size = number === undefined ? undefined : SECONDS_PER_UNIT.get(suffix.replace("µ", "u") || unit);
  if (size === undefined) throw badBounds(arrow);
  return Number(number) * size;
}

function badBounds(arrow: string): InputError {
  return new InputError(
    `The arrow "${arrow}" has no proper bounds.`,
    "Write them as [3, 5], [2ms, inf] or [40us, 40us].",
  );
}

/** A label with no digit in it is a remark. */
function readBounds(label: string, unit: string, arrow: string): { min: number; max: number } {
  if (!/[\d[]/.test(label)) return { min: 0, max: Number.POSITIVE_INFINITY };
  const [, low, high] = /\[([^,\]]*),([^,\])]*)[\])]/.exec(label) ?? [];
  if (high === undefined) throw badBounds(arrow);
  const [min, max] = [low, high].map((bound) => readBound(bound, unit, arrow));
  if (min > max) throw badBounds(arrow);
  return { min, max };
}

export function readDiagram(source: DiagramSource): Diagram {
  const lanes = source.signal;
  const length = Math.max(
    ...lanes.map(({ wave, node = "" }) => Math.max(wave.length, Math.min(node.length, MAX_WAVE_LENGTH))),
  );
  const waves = lanes.map((lane) => readWave(lane, length));
  const nodes = new Map<string, Node>();
  const columns: Column[] = [];

  for (let position = 0; position < length; position++) {
    const values = waves.map((wave) => wave[position]);
    const before = columns.at(-1)?.values;
    const isNewData = (line: number): boolean =>
      values[line] === STEADY && /[=2-9]/.test(lanes[line].wave[position] ?? "");
    const changed = [...lanes.keys()].filter((line) => values[line] !== before?.[line] || isNewData(line));
    const named = [...lanes.keys()].filter((line) => /[a-z]/i.test(lanes[line].node?.[position] ?? ""));
    if (changed.length === 0 && named.length === 0) continue;
    for (const line of named) {
      const letter = lanes[line].node?.[position] ?? "";
      if (nodes.has(letter)) throw new InputError(`The diagram has two nodes called ${letter}.`);
      nodes.set(letter, { line, column: columns.length });
    }
    const edges = changed.filter(
      (line) => before !== undefined && before[line] !== DONT_CARE && values[line] !== DONT_CARE,
    );
    columns.push({ values, edges, arrows: [] });
  }
  if (columns.length < 2) throw new InputError("Nothing happens in the diagram.", "Give it an edge.");

  function nodeOf(letter: string): Node {
    const node = nodes.get(letter);
    if (node === undefined) throw new InputError(`The diagram has no node called ${letter}.`);
    return node;
  }

  for (const text of source.edge ?? []) {
    const [, from, to, label = ""] = ARROW.exec(text) ?? [];
    if (to === undefined) throw new InputError(`"${text}" is not an arrow.`, 'Write one as "a~>b [3, 5]".');
    if (nodeOf(from).column > nodeOf(to).column)
      throw new InputError(`The arrow "${text}" points back in time.`);
    const bounds = readBounds(label, source.unit ?? "s", text);
    columns[nodeOf(to).column].arrows.push({ text: text.trim(), from: nodeOf(from).column, ...bounds });
  }

  const names = lanes.map(({ name }) => String(name));
  const conditions = [source.whenever ?? []].flat().map(nodeOf);
  return {
    source,
    names,
    columns,
    trigger: conditions.length === 0 ? undefined : toTrigger(conditions, names, columns),
  };
}

function toTrigger(
  nodes: readonly Node[],
  names: readonly string[],
  columns: readonly Column[],
): Diagram["trigger"] {
  const lines = nodes.map(({ line }) => line);
  const column = Math.max(...nodes.map((node) => node.column));
  if (column === 0) throw new InputError("whenever needs a node after the diagram's first column.");
  const movesEarly = (line: number): boolean =>
    columns.slice(1, column).some(({ values }) => values[line] !== columns[0].values[line]);
  const stray = [...names.keys()].find((line) => !lines.includes(line) && movesEarly(line));
  if (stray === undefined) return { lines, column };
  throw new InputError(
    `${names[stray]} changes before the condition is complete.`,
    "Add one of its nodes to whenever.",
  );
}
