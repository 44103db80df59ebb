import { InputError } from "../../cores/kit/input-error.ts";
import { type Difference, firstTick, type Subject } from "../../engine/compare/channel.ts";
import { latestLines, partingLines, TRACE_ROWS, type Trace } from "../../engine/compare/histories.ts";
import { both, type Pair, SIDE_NAMES, type Side } from "../../engine/compare/pair.ts";
import { encodeComparison } from "../../engine/compare/picture.ts";
import { displaysOf, OUTPUTS, type Output, RunComparison } from "../../engine/compare/runs.ts";
import { History } from "../../engine/debugger/history/history.ts";
import { ReplayRecorder } from "../../engine/replay/recorder.ts";
import { OutputFile, writeOutputFile } from "../output-file.ts";
import { parseSeconds } from "../run/arguments.ts";
import { chooseSeconds } from "../run/duration.ts";
import type { Opener } from "./opener.ts";
import { type CompareOptions, historyLinesOf, seedOf } from "./options.ts";
import { historyLines, listed, type Report, sideBySide } from "./report.ts";
import { runTo } from "./run-to.ts";

/** How long before a difference the history is switched on. The second is for a CPU that slept meanwhile. */
const LEAD_SECONDS = [0.25, Number.POSITIVE_INFINITY];
const TIME_DECIMALS = 9;

interface Retraced extends Subject, Trace {
  readonly recorder?: ReplayRecorder;
}

function parseOutput(text: string): Output {
  const output = OUTPUTS.find((each) => each === text);
  if (output !== undefined) return output;
  throw new InputError(`Cannot understand --ignore ${text}.`, `Give one of ${OUTPUTS.join(", ")}.`);
}

function formatTime(seconds: number): string {
  return `${seconds.toFixed(TIME_DECIMALS).replace(/\.?0+$/, "")} s`;
}

/** Runs one program again, up to the step at `tick`. The first run went at full speed, with no history. */
async function retrace(
  opener: Opener,
  side: Side,
  tick: number,
  record: boolean,
  attempt = 0,
): Promise<Retraced> {
  const subject = await opener.open(side);
  const { emulator, target, origin } = subject;
  const recorder = record ? new ReplayRecorder(emulator) : undefined;
  await runTo(emulator, origin + Math.max(0, tick - emulator.toTicks(LEAD_SECONDS[attempt])));
  const history = new History(target.inspector, TRACE_ROWS);
  emulator.watch(history);
  emulator.onInput(() => history.resynchronise());
  await runTo(emulator, origin + tick + 1);
  const retry = history.end === 0 && attempt + 1 < LEAD_SECONDS.length;
  return retry ? retrace(opener, side, tick, record, attempt + 1) : { ...subject, history, recorder };
}

function describeDifference({ what, found, late }: Difference, times: Pair<number>): string[] {
  const lag = times[1] - times[0];
  const heading = `They first differ at ${formatTime(Math.min(...times))}, in ${what}:`;
  const details = both(found, (text, side) => (lag === 0 ? text : `${text}, at ${formatTime(times[side])}`));
  const delay = `The change is the same, but ${SIDE_NAMES[lag > 0 ? 1 : 0]} makes it ${formatTime(Math.abs(lag))} later.`;
  return [heading, ...sideBySide(details), ...(late ? [`${delay} --slack allows that.`] : [])];
}

function writeFiles(traces: Pair<Retraced>, { screenshot, record }: CompareOptions): void {
  const [displays, { recorder }] = [displaysOf(traces), traces[0]];
  if (screenshot !== undefined && displays) writeOutputFile(screenshot, encodeComparison(displays));
  if (record !== undefined && recorder) writeOutputFile(record, recorder.finish());
}

export async function compareRuns(opener: Opener, options: CompareOptions): Promise<Report> {
  const lineCount = historyLinesOf(options);
  const subjects = await opener.openBoth();
  const [{ emulator, replayEnd }] = subjects;
  if (options.screenshot !== undefined && displaysOf(subjects) === undefined)
    throw new InputError(
      `The ${emulator.machine.description.name} has no screen.`,
      "Leave out --screenshot.",
    );
  // Opened and dropped, so that a bad path fails before the run.
  for (const path of [options.screenshot, options.record]) if (path) new OutputFile(path).discard();
  const comparison = new RunComparison(subjects, {
    seconds: chooseSeconds(emulator, options.seconds, replayEnd),
    slack: parseSeconds(options.slack ?? "0", "--slack"),
    ignore: (options.ignore ?? []).map(parseOutput),
    memory: options.memory ?? [],
  });
  await runTo(comparison, comparison.end);

  const { difference, seconds, watched } = comparison;
  if (difference === undefined) {
    const play = options.random ? ` of random play with seed ${seedOf(options)}` : "";
    const line = `No difference in ${listed(watched)} over ${formatTime(seconds)}${play}.`;
    return { same: true, lines: [line], fields: { compared: watched, seconds } };
  }

  const traces: Pair<Retraced> = [
    await retrace(opener, 0, difference.ticks[0], options.record !== undefined),
    await retrace(opener, 1, difference.ticks[1], false),
  ];
  writeFiles(traces, options);
  const times = both(difference.ticks, (tick) => emulator.toSeconds(tick));
  const histories = both(traces, (trace) => latestLines(trace, lineCount));
  const parting = partingLines(traces);
  const { kind, what, found, late = false } = difference;
  return {
    same: false,
    lines: [
      ...describeDifference(difference, times),
      ...(parting === undefined ? [] : historyLines("where the latest instructions part", parting)),
      ...historyLines("up to the difference", histories),
    ],
    fields: {
      compared: watched,
      seconds: emulator.toSeconds(firstTick(difference)),
      difference: { kind, what, found, times, late, parting, histories },
    },
  };
}
