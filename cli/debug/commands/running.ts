import type { Goal } from "../../../engine/debugger/goals.ts";
import { formatRow } from "../../../engine/debugger/history/rows.ts";
import { DEFAULT_HOLD_SECONDS, queuePresses, queueTyping } from "../../../engine/gestures.ts";
import { parseTyping } from "../../run/arguments.ts";
import type { Command, CommandGroup, Context } from "../command.ts";
import { describeHere, describeStop, formatSeconds } from "../format.ts";
import { toLocation, type Words } from "../words.ts";

function going(usage: string, summary: string, goalOf: (words: Words, context: Context) => Goal): Command {
  return {
    usage,
    summary,
    run(context, words) {
      const goal = goalOf(words, context);
      words.end();
      return context.go(goal);
    },
  };
}

function countOf(words: Words): number {
  return words.left > 0 ? words.count() : 1;
}

function sayHere(context: Context): void {
  for (const line of describeHere(context.debug.target)) context.say(line);
}

export const RUNNING: CommandGroup = {
  title: "Running",
  commands: [
    going("g [ADDRESS]", "Go, until a break or the address", (words) =>
      words.left > 0 ? { kind: "cursor", at: toLocation(words.word()) } : { kind: "continue" },
    ),
    going("s [COUNT]", "Step, into calls and interrupts", (words) => ({
      kind: "step",
      count: countOf(words),
    })),
    going("n [COUNT]", "Step over calls and interrupts", (words) => ({
      kind: "over",
      count: countOf(words),
    })),
    going("sl [COUNT]", "Step by source lines", (words) => ({
      kind: "step",
      count: countOf(words),
      byLine: true,
    })),
    going("nl [COUNT]", "Step by source lines, over calls", (words) => {
      return { kind: "over", count: countOf(words), byLine: true };
    }),
    going("out", "Go until this function or interrupt returns", () => ({ kind: "out" })),
    going("gf", "Go to the next frame", () => ({ kind: "frame" })),
    going("gi", "Go to the next interrupt", () => ({ kind: "interrupt" })),
    going("gt SECONDS", "Go for a time", (words, { debug: { emulator } }) => {
      return { kind: "time", tick: emulator.tick + emulator.toTicks(words.decimal()) };
    }),
    going("gr", "Reset, and go", (words, { debug }) => {
      words.end();
      debug.emulator.apply({ kind: "reset" });
      return { kind: "continue" };
    }),
    {
      usage: "rst",
      summary: "Reset the machine",
      run(context, words) {
        words.end();
        context.debug.emulator.apply({ kind: "reset" });
        sayHere(context);
      },
    },
    {
      usage: "int [NAME]",
      summary: "Raise an interrupt, or list them",
      notes: ["The CPU enters it as soon as its masks allow. No device's flag is set."],
      completes: ({ target }) => target.machine.layout.interrupts.map(({ name }) => name),
      run(context, words) {
        const { interrupts } = context.debug.target.machine.layout;
        if (words.left === 0) return context.say(interrupts.map(({ name }) => name).join(" "));
        const name = words.word().toLowerCase();
        words.end();
        return context.debug.raiseInterrupt(name);
      },
    },
    {
      usage: "key NAME [SECONDS]",
      summary: "Press a key as the machine runs on",
      completes: ({ target }) => target.machine.description.keys.map(({ name }) => name),
      run({ debug }, words) {
        const key = words.word().toLowerCase();
        const hold = words.left > 0 ? words.decimal() : DEFAULT_HOLD_SECONDS;
        words.end();
        queuePresses(debug.emulator, [{ key, at: 0, hold }]);
      },
    },
    {
      usage: 'type "TEXT"',
      summary: "Type as the machine runs on, with \\n for Enter",
      run({ debug }, words) {
        const { text } = parseTyping(`${words.word()}@0`);
        words.end();
        queueTyping(debug.emulator, text, 0);
      },
    },
    {
      usage: "tim",
      summary: "Measure runs in instructions, or in time again",
      run(context, words) {
        words.end();
        context.countsSteps = !context.countsSteps;
        context.say(`Runs are measured in ${context.countsSteps ? "instructions" : "time"}.`);
      },
    },
  ],
};

export const GOING_BACK: CommandGroup = {
  title: "Going back",
  commands: [
    going("sb [COUNT]", "Step back", (words) => ({ kind: "back", count: countOf(words) })),
    going("gb", "Go back to the latest break", () => ({ kind: "reverse" })),
    going("ob", "Go back to the call of this function", () => ({ kind: "back-out" })),
    going("gw ADDRESS[..LAST]", "Go back to the latest write to an address", (words, { debug }) => {
      return { kind: "last-write", ...words.span(debug.target.data) };
    }),
    {
      usage: "gh ROW",
      summary: "Go to a row of the history, as td numbers them",
      run(context, words) {
        const { debug } = context;
        const row = debug.history.first + words.count();
        words.end();
        for (const line of describeStop(debug.target, debug.goToRow(row))) context.say(line);
        sayHere(context);
      },
    },
    {
      usage: "who ADDRESS[..LAST]",
      summary: "Say who last wrote to an address",
      run(context, words) {
        const { debug } = context;
        const { target } = debug;
        const { at, length } = words.span(target.data);
        words.end();
        const writer = debug.lastWrite(at, length);
        if (writer.by === "program") context.say(formatRow(target, writer.row).trimStart());
        else if (writer.by === "debugger") context.say(`You did, at ${formatSeconds(target, writer.tick)}.`);
        else context.say(`The CPU has not written there since ${formatSeconds(target, writer.since)}.`);
      },
    },
  ],
};
