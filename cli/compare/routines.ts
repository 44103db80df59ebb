import { hexOfWidth } from "../../cores/kit/hex.ts";
import { InputError } from "../../cores/kit/input-error.ts";
import { latestLines } from "../../engine/compare/histories.ts";
import { both } from "../../engine/compare/pair.ts";
import {
  type CounterExample,
  type NamedValues,
  RoutineComparison,
  type RoutineVerdict,
} from "../../engine/compare/routines.ts";
import { grouped, percent } from "../../engine/reports/text.ts";
import { Progress } from "../progress.ts";
import { parseWhole } from "../run/arguments.ts";
import { chooseSeconds } from "../run/duration.ts";
import type { Opened, Opener } from "./opener.ts";
import { type CompareOptions, historyLinesOf, seedOf } from "./options.ts";
import { historyLines, listed, type Report, sideBySide } from "./report.ts";
import { runTo } from "./run-to.ts";

const DEFAULT_SAMPLES = "1000000";
const DEFAULT_MAX_CYCLES = "10000000";
const MAX_COUNT = 2 ** 40;
/** Time for a program to set up its stack and its hardware. */
const WARM_UP_SECONDS = "1";

/** Brings a machine to the state that every call starts from. */
async function warmUp({ emulator, replayEnd }: Opened, { seconds }: CompareOptions): Promise<void> {
  const { machine, tick, rom } = emulator;
  const isReady = machine.description.canExit || tick > 0;
  const usual = replayEnd !== undefined ? undefined : isReady ? "0" : WARM_UP_SECONDS;
  await runTo(emulator, tick + emulator.toTicks(chooseSeconds(emulator, seconds ?? usual, replayEnd)));
  if (machine.exitStatus !== undefined)
    throw new InputError(`${rom.name} ended before its routine could be called.`, "Give fewer --seconds.");
}

function formatValue(value: number, bits: number): string {
  return bits === 1 ? String(value) : `0x${hexOfWidth(value, bits)}`;
}

function differingBits({ bits, values: [old, current] }: NamedValues): number[] {
  return Array.from({ length: bits }, (_, bit) => bit).filter((bit) => ((old ^ current) >>> bit) & 1);
}

function describeMethod({ method, cases, tried, counterExample }: RoutineVerdict, seed: number): string {
  const all = `${cases.toLocaleString("en-US")} ${cases === 1n ? "case" : "cases"}`;
  const how = method === "exhaustive" ? method : `sampled with seed ${seed}`;
  if (counterExample !== undefined) return `${how}: found after ${grouped(tried)} of ${all}`;
  return method === "exhaustive" ? `${how}: all ${all}` : `${how}: ${grouped(tried)} of ${all}`;
}

function describeAgreement({ names, method, cycles }: RoutineVerdict, how: string): string[] {
  const spans = both(cycles, ({ least, most }, side) => {
    const span = least === most ? grouped(most) : `${grouped(least)} to ${grouped(most)}`;
    return `${names[side]}: ${span} cycles`;
  });
  const heading =
    method === "exhaustive"
      ? `The routines are equal (${how}).`
      : `No difference was found, which is no proof (${how}).`;
  return [heading, ...sideBySide(spans)];
}

function describeExample({ names, method }: RoutineVerdict, example: CounterExample, how: string): string[] {
  const { inputs, outputs, endings, cycles } = example;
  const settings = inputs.map(({ name, bits, values }) => `${name} = ${formatValue(values[0], bits)}`);
  const results = both(endings, (ending, side) => {
    const values = outputs.map(({ name, bits, values }) => `${name} = ${formatValue(values[side], bits)}`);
    return `${names[side]}: ${values.join(", ") || ending} in ${grouped(cycles[side])} cycles`;
  });
  const title =
    method === "exhaustive" ? "Smallest counter-example" : "Smallest counter-example that shrinking found";
  return [
    `The routines differ (${how}).`,
    ...(settings.length > 0 ? [`${title}: ${settings.join(", ")}`] : []),
    ...sideBySide(results),
    ...outputs.map((output) => {
      const bits = differingBits(output);
      return `${output.name} differs in ${bits.length === 1 ? "bit" : "bits"} ${listed(bits)}.`;
    }),
  ];
}

export async function compareRoutines(
  opener: Opener,
  routine: string,
  options: CompareOptions,
): Promise<Report> {
  const { input: inputs = [], output: outputs } = options;
  if (outputs === undefined)
    throw new InputError("--routine needs --output.", "Name each register, flag or variable with a result.");
  const lineCount = historyLinesOf(options);
  const seed = seedOf(options);
  const samples = parseWhole("--samples", options.samples ?? DEFAULT_SAMPLES, 1, MAX_COUNT);
  const cycleLimit = parseWhole("--max-cycles", options.maxCycles ?? DEFAULT_MAX_CYCLES, 1, MAX_COUNT);
  const subjects = await opener.openBoth();
  for (const subject of subjects) await warmUp(subject, options);
  const targets = both(subjects, ({ target }) => target);
  const comparison = new RoutineComparison(targets, { routine, inputs, outputs, samples, seed, cycleLimit });
  const verdict = runWithProgress(comparison);

  const { method, cases, tried, cycles, counterExample } = verdict;
  const how = describeMethod(verdict, seed);
  const fields = { method, cases: String(cases), tried, seed: method === "sampled" ? seed : undefined };
  if (counterExample === undefined)
    return { same: true, lines: describeAgreement(verdict, how), fields: { ...fields, cycles } };
  const { traces, ...example } = counterExample;
  const histories = both(traces, (trace) => latestLines(trace, lineCount));
  const results = example.outputs.map((output) => ({ ...output, differingBits: differingBits(output) }));
  return {
    same: false,
    lines: [...describeExample(verdict, counterExample, how), ...historyLines("in that call", histories)],
    fields: { ...fields, counterExample: { ...example, outputs: results, histories } },
  };
}

function runWithProgress(comparison: RoutineComparison): RoutineVerdict {
  const progress = new Progress();
  try {
    return comparison.run((done, total) =>
      progress.update(() => `${grouped(done)} of ${grouped(total)} cases (${percent(done, total)})`),
    );
  } finally {
    progress.clear();
  }
}
