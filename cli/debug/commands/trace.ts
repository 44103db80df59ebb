import { type AddressRange, withoutRange, withRange } from "../../../cores/kit/ranges.ts";
import type { HistoryView, ViewOptions } from "../../../engine/debugger/history/view.ts";
import { resolveCode, resolveData } from "../../../engine/debugger/triggers.ts";
import { OutputFile } from "../../output-file.ts";
import { writeHistory } from "../../run/history.ts";
import type { CommandGroup, Context } from "../command.ts";
import { formatRange } from "../format.ts";
import type { Words } from "../words.ts";

const SHOWN_ROWS = 16;
const SHOWN_MATCHES = 40;
const NUMBER_WIDTH = 7;
const POSITIONS = { s: "start", m: "middle", e: "end", 1: "start", 2: "middle", 3: "end" } as const;

/** Rows are numbered from the oldest that is kept, and the one that is next to run is marked. */
function sayItems(context: Context, view: HistoryView, start: number, count: number): void {
  const { history, target } = context.debug;
  for (const item of view.items(start, count)) {
    const isNext = item.kind !== "fold" && item.tick === target.now;
    const number = item.kind === "fold" ? "" : String(item.row - history.first);
    context.say(`${isNext ? ">" : " "}${number.padStart(NUMBER_WIDTH)}${view.format(item)}`);
  }
  if (view.length === 0) context.say("There are no such rows.");
}

/** Pairs of a first and a last address. The last of all may be left out. */
function readAreas({ debug: { target } }: Context, words: Words): AddressRange[] {
  const areas: AddressRange[] = [];
  while (words.left > 1) areas.push(words.range(target.code));
  if (words.left > 0) areas.push(words.between(words.address(target.code), target.code.size - 1));
  return areas;
}

function areasOf({ debug: { history, target } }: Context): readonly AddressRange[] {
  return history.areas ?? [{ start: 0, length: target.code.size }];
}

function sayAreas(context: Context): void {
  const ranges = areasOf(context).map((range) => formatRange(context.debug.target, range));
  context.say(`Trace area: ${ranges.join(" ") || "none"}`);
}

function readSearch({ debug: { target, scope } }: Context, words: Words): ViewOptions {
  const kind = words.oneOf(["pc", "dr", "dw", "fn", "text", "int", "1", "2", "3"]);
  if (kind === "int") return { interruptsOnly: true };
  if (kind === "text") return { text: words.rest() };
  if (kind === "fn") return { function: words.word().replace(/^@/, "") };
  const isCode = kind === "pc" || kind === "1";
  const { at, length } = words.span(isCode ? target.code : target.data);
  if (isCode)
    return { ranges: resolveCode(target, scope, at).map((start) => ({ start, length: length ?? 1 })) };
  const range = resolveData(target, scope, at, length);
  return kind === "dr" || kind === "2" ? { reads: range } : { writes: range };
}

export const TRACE: CommandGroup = {
  title: "History and coverage",
  commands: [
    {
      usage: "td [ROW [COUNT]] [fold]",
      summary: "Show the history: its latest rows, or from one on",
      notes: ["Row 0 is the oldest. `fold` shows only the first and the last round of each loop."],
      run(context, words) {
        const { history, target } = context.debug;
        const numbers: number[] = [];
        while (words.left > 0 && words.ahead !== "fold" && numbers.length < 2) numbers.push(words.count());
        const foldLoops = words.take("fold");
        words.end();
        const count = numbers.at(1) ?? SHOWN_ROWS;
        const range =
          numbers.length > 0 ? { first: history.first + numbers[0] } : { end: history.rowAt(target.now) + 1 };
        const view = context.debug.viewHistory({ ...range, foldLoops });
        sayItems(context, view, numbers.length > 0 ? 0 : view.length - count, count);
      },
    },
    {
      usage: "ts pc|dr|dw ADDRESS[..LAST] | ts fn NAME | ts text TEXT | ts int",
      summary: "Search the history for code, reads, writes, text or interrupts",
      guidance: ["1. pc 2. data read 3. data write", "Search address"],
      run(context, words) {
        const filter = readSearch(context, words);
        words.end();
        const view = context.debug.viewHistory(filter);
        if (view.length > SHOWN_MATCHES)
          context.say(`The latest ${SHOWN_MATCHES} of ${view.length.toLocaleString("en-US")} rows:`);
        sayItems(context, view, view.length - SHOWN_MATCHES, SHOWN_MATCHES);
      },
    },
    {
      usage: "tf [FIRST LAST] FILE [fold]",
      summary: "Write the history as text, or as JSON Lines to a .jsonl file",
      completes: "files",
      guidance: ["Start point", "End point", "File name"],
      run({ debug }, words) {
        const { first: oldest } = debug.history;
        const range =
          words.left > 2 ? { first: oldest + words.count(), end: oldest + words.count() + 1 } : {};
        const path = words.word();
        const foldLoops = words.take("fold");
        words.end();
        const file = new OutputFile(path);
        try {
          writeHistory(debug.viewHistory({ ...range, foldLoops }), file, path);
          file.commit();
        } finally {
          file.discard();
        }
      },
    },
    {
      usage: "tp",
      summary: "Say how full the history is, and where the machine stands in it",
      run(context, words) {
        const { history, target } = context.debug;
        words.end();
        const [next, held] = [history.rowAt(target.now), history.end].map((row) => row - history.first);
        context.say(
          `LOC=${next}, with ${held} of ${history.capacity} rows${history.recording ? "" : ", not recording"}`,
        );
      },
    },
    {
      usage: "ta [all | FIRST LAST...]",
      summary: "Add trace areas: only their code is recorded",
      notes: ["At first the area is all the code, so begin with tac."],
      run(context, words) {
        const { history } = context.debug;
        if (words.take("all")) {
          words.end();
          history.areas = undefined;
        } else if (words.left > 0)
          history.areas = readAreas(context, words).reduce(withRange, areasOf(context));
        sayAreas(context);
      },
    },
    {
      usage: "tac [FIRST LAST...]",
      summary: "Clear trace areas",
      run(context, words) {
        const cuts = readAreas(context, words);
        context.debug.history.areas = cuts.length === 0 ? [] : cuts.reduce(withoutRange, areasOf(context));
        sayAreas(context);
      },
    },
    {
      usage: "tc s|m|e",
      summary: "Put a break at the start, the middle or the end of the history",
      notes: ["With s or m, g runs on past a break until the history has filled behind it."],
      guidance: ["1. start 2. middle 3. end"],
      run({ debug }, words) {
        const position = POSITIONS[words.oneOf(["s", "m", "e", "1", "2", "3"])];
        words.end();
        debug.runner.triggerPosition = position;
      },
    },
    {
      usage: "trace on|off|clear|ROWS",
      summary: "Start, stop or empty the history, or set its size",
      completes: () => ["on", "off", "clear"],
      run({ debug: { history } }, words) {
        const choice = /^\d/.test(words.ahead ?? "") ? words.count() : words.oneOf(["on", "off", "clear"]);
        words.end();
        if (typeof choice === "number") history.resize(choice);
        else if (choice === "clear") history.clear();
        else history.recording = choice === "on";
      },
    },
    {
      usage: "cv [FIRST [LAST]]",
      summary: "List the addresses that have run",
      run(context, words) {
        const { target } = context.debug;
        const first = words.left > 0 ? words.address(target.code) : 0;
        const last = words.left > 0 ? words.address(target.code) : target.code.size - 1;
        words.end();
        const before = { start: 0, length: first };
        const after = { start: words.between(first, last).length + first, length: target.code.size };
        const ranges = [before, after].reduce(withoutRange, context.executed.ranges);
        for (const [index, range] of ranges.entries())
          context.say(
            `${index}: ${formatRange(target, range)}  ${target.place(range.start).symbol ?? ""}`.trimEnd(),
          );
        if (ranges.length === 0) context.say("Nothing has run there.");
      },
    },
    {
      usage: "cvc",
      summary: "Forget which have run",
      run({ executed }, words) {
        words.end();
        executed.clear();
      },
    },
  ],
};
