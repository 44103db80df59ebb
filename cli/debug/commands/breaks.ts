import { type AddressRange, overlaps, withoutRange } from "../../../cores/kit/ranges.ts";
import type { BreakpointInfo, BreakpointSpec } from "../../../engine/debugger/breakpoints.ts";
import { FAULT_KINDS } from "../../../engine/debugger/faults.ts";
import { resolveCode, type TriggerSpec } from "../../../engine/debugger/triggers.ts";
import type { Command, CommandGroup, Context } from "../command.ts";
import { formatRange } from "../format.ts";
import type { Words } from "../words.ts";
import { allOf, atOptions, BREAK_OPTION_NOTES, readBreakOptions, readPattern } from "./break-options.ts";

const ACCESSES = { r: "read", w: "write", "*": "access", c: "change" } as const;
const PATTERN_NOTE =
  "A PATTERN is hexadecimal, or binary ending in B; * stands for any digit, or for anything.";

function describe({ debug: { target }, breakLines }: Context, info: BreakpointInfo): string {
  const { id, spec, hits, stage, ranges } = info;
  const space = spec.kind === "execute" ? target.code : target.data;
  const notes = [
    ...ranges.map((range) => formatRange(target, range, space)),
    ...(hits > 0 ? [hits === 1 ? "1 hit" : `${hits} hits`] : []),
    ...(stage > 0 ? [`${stage} of its sequence passed`] : []),
    ...(spec.disabled ? ["off"] : []),
  ];
  return `${id}: ${breakLines.get(id)}${notes.length > 0 ? `  (${notes.join(", ")})` : ""}`;
}

function add(context: Context, spec: BreakpointSpec, line: string = context.line): void {
  const info = context.debug.breakpoints.add(spec);
  context.breakLines.set(info.id, line);
  context.say(describe(context, info));
}

function addWithOptions(context: Context, words: Words, trigger: TriggerSpec): void {
  const options = readBreakOptions(context, words);
  const condition = allOf([trigger.condition, options.condition]);
  add(context, { ...options, ...trigger, ...(condition && { condition }) });
}

function setBy({ debug, breakLines }: Context, name: string): BreakpointInfo[] {
  return debug.breakpoints.list.filter(
    ({ id }) => name === "" || breakLines.get(id)?.split(/\s/)[0] === name,
  );
}

function list(context: Context, name: string): void {
  const found = setBy(context, name);
  for (const info of found) context.say(describe(context, info));
  if (found.length === 0) context.say("None is set.");
}

/** Alone, it lists what it has set. */
function setter(usage: string, summary: string, notes: readonly string[], set: Command["run"]): Command {
  return {
    usage,
    summary,
    notes: [...notes, ...BREAK_OPTION_NOTES],
    run: (context, words) => (words.left === 0 ? list(context, usage.split(" ")[0]) : set(context, words)),
  };
}

function clearer(usage: string, summary: string, name: string): Command {
  return {
    usage,
    summary,
    run(context, words) {
      words.end();
      for (const { id } of setBy(context, name)) context.debug.breakpoints.remove(id);
    },
  };
}

function numbered(
  usage: string,
  summary: string,
  change: (context: Context, info: BreakpointInfo) => void,
): Command {
  return {
    usage,
    summary,
    run(context, words) {
      const chosen = new Set([words.count()]);
      while (words.left > 0) chosen.add(words.count());
      for (const info of [...chosen].map((id) => context.debug.breakpoints.get(id))) change(context, info);
    },
  };
}

function readAccess(words: Words): (typeof ACCESSES)[keyof typeof ACCESSES] {
  return ACCESSES[words.oneOf(["r", "w", "*", "c"])];
}

function readRegisterPattern({ debug }: Context, words: Words): string | undefined {
  const { name, bits } = debug.target.register(words.word());
  return readPattern(words, `$${name}`, bits);
}

/** A breakpoint on a range keeps what lies outside the cut. */
function cutOut(context: Context, cut: AddressRange): void {
  const { breakpoints, target } = context.debug;
  for (const { id, spec, ranges } of setBy(context, "bp")) {
    if (!ranges.some((range) => overlaps(range, cut.start, cut.length))) continue;
    breakpoints.remove(id);
    for (const range of ranges.length === 1 ? withoutRange(ranges, cut) : [])
      add(
        context,
        { ...spec, kind: "execute", at: range.start, length: range.length },
        `bp ${formatRange(target, range)}`,
      );
  }
}

function setMultiple(context: Context, words: Words): void {
  const { data, code } = context.debug.target;
  const conditions: (string | undefined)[] = [];
  let pc: number | undefined;
  let address: number | undefined;
  let kind: ReturnType<typeof readAccess> | undefined;
  while (!atOptions(words)) {
    if (words.take("pc")) pc = words.address(code);
    else if (words.take("addr")) address = words.address(data);
    else if (words.take("opt")) kind = readAccess(words);
    else if (words.take("data")) {
      kind ??= "access";
      conditions.push(readPattern(words, "$value", data.cellBits));
    } else conditions.push(readRegisterPattern(context, words));
  }
  if (address !== undefined || kind !== undefined) {
    const condition = allOf([pc === undefined ? undefined : `$from == ${pc}`, ...conditions]);
    const range = address === undefined ? { at: 0, length: data.size } : { at: address };
    addWithOptions(context, words, { kind: kind ?? "access", ...range, condition });
  } else if (pc !== undefined)
    addWithOptions(context, words, { kind: "execute", at: pc, condition: allOf(conditions) });
  else addWithOptions(context, words, { kind: "condition", condition: allOf(conditions) ?? "1" });
}

export const BREAKS: CommandGroup = {
  title: "Breaking",
  commands: [
    setter(
      "bp ADDRESS[..LAST]... [OPTIONS]",
      "Break before an address, a symbol or FILE:LINE runs",
      [],
      (context, words) => {
        const { target, scope } = context.debug;
        const spans = [words.span(target.code)];
        while (!atOptions(words)) spans.push(words.span(target.code));
        const options = readBreakOptions(context, words);
        for (const { at } of spans) resolveCode(target, scope, at);
        for (const span of spans) add(context, { kind: "execute", ...span, ...options });
      },
    ),
    setter(
      "bd ADDRESS[..LAST] [PATTERN r|w|*|c] [OPTIONS]",
      "Break after data is read, written, either or changed",
      [
        "With no pattern it breaks on any write. In `if`, `value` and `address` are those of the access.",
        PATTERN_NOTE,
      ],
      (context, words) => {
        const { data } = context.debug.target;
        const span = words.span(data);
        if (atOptions(words)) return addWithOptions(context, words, { kind: "write", ...span });
        const condition = readPattern(words, "$value", data.cellBits);
        return addWithOptions(context, words, { kind: readAccess(words), ...span, condition });
      },
    ),
    setter(
      "br REGISTER [PATTERN [REGISTER PATTERN]...] [OPTIONS]",
      "Break when registers come to match, or when one changes",
      [PATTERN_NOTE],
      (context, words) => {
        const { name: register, bits } = context.debug.target.register(words.word());
        const conditions = atOptions(words) ? [] : [readPattern(words, `$${register}`, bits)];
        while (!atOptions(words)) conditions.push(readRegisterPattern(context, words));
        const condition = allOf(conditions);
        addWithOptions(
          context,
          words,
          condition ? { kind: "condition", condition } : { kind: "register", register },
        );
      },
    ),
    setter(
      "bm [pc ADDRESS] [addr ADDRESS] [data PATTERN] [opt r|w|*] [REGISTER PATTERN]... [OPTIONS]",
      "Break when all of several things hold at once",
      [PATTERN_NOTE],
      setMultiple,
    ),
    {
      usage: "bif EXPRESSION",
      summary: "Break when an expression turns true",
      run: (context, words) => add(context, { kind: "condition", condition: words.rest() }),
    },
    {
      usage: "bint [NAME] [OPTIONS]",
      summary: "Break on entering an interrupt",
      notes: BREAK_OPTION_NOTES,
      completes: ({ target }) => target.machine.layout.interrupts.map(({ name }) => name),
      run(context, words) {
        const interrupt = atOptions(words) ? undefined : words.word().toLowerCase();
        addWithOptions(context, words, { kind: "interrupt", interrupt });
      },
    },
    {
      usage: "stop [undefined] [unmapped] [uninitialised] [stack [LIMIT]] | stop none",
      summary: "Choose the faults that stop a run",
      notes: ["With no LIMIT, the stack overflows when it leaves RAM or enters a variable."],
      completes: () => [...FAULT_KINDS, "none"],
      run(context, words) {
        const { debug } = context;
        const kinds: (typeof FAULT_KINDS)[number][] = [];
        let limit: number | undefined;
        const chooses = words.left > 0;
        if (words.take("none")) words.end();
        while (words.left > 0) {
          const isLimit = kinds.at(-1) === "stack" && !FAULT_KINDS.some((kind) => kind === words.ahead);
          if (isLimit) limit = words.address(debug.target.data);
          else kinds.push(words.oneOf(FAULT_KINDS));
        }
        if (chooses) debug.stopOnFaults(kinds, limit);
        context.say(`Faults that stop a run: ${debug.faultStops.kinds.join(", ") || "none"}.`);
      },
    },
    {
      usage: "freeze ADDRESS DATA...",
      summary: "Write data, and put it back after each write",
      run(context, words) {
        const { target, editor } = context.debug;
        const start = words.address(target.data);
        const cells = [words.value()];
        while (words.left > 0) cells.push(words.value());
        const space = target.data.name;
        editor.writeMemory(space, start, cells);
        const actions = [{ kind: "set", space, start, cells } as const];
        add(context, { kind: "write", at: start, length: cells.length, actions, goOn: true });
      },
    },
    {
      usage: "bl",
      summary: "List all breaks",
      run(context, words) {
        words.end();
        list(context, "");
      },
    },
    {
      usage: "bpc ADDRESS[..LAST]...",
      summary: "Clear breakpoints at these addresses",
      run(context, words) {
        const { target, scope } = context.debug;
        const cuts: AddressRange[] = [];
        do {
          const { at, length = 1 } = words.span(target.code);
          cuts.push(...resolveCode(target, scope, at).map((start) => ({ start, length })));
        } while (words.left > 0);
        for (const cut of cuts) cutOut(context, cut);
      },
    },
    clearer("bdc", "Clear the data breaks", "bd"),
    clearer("brc", "Clear the register breaks", "br"),
    clearer("bmc", "Clear the multiple breaks", "bm"),
    clearer("bac", "Clear all breaks", ""),
    numbered("bc NUMBER...", "Clear breaks by their numbers", ({ debug }, { id }) =>
      debug.breakpoints.remove(id),
    ),
    numbered("boff NUMBER...", "Switch breaks off", ({ debug }, { id, spec }) => {
      debug.breakpoints.replace(id, { ...spec, disabled: true });
    }),
    numbered("bon NUMBER...", "Switch them on again", ({ debug }, { id, spec }) => {
      debug.breakpoints.replace(id, { ...spec, disabled: false });
    }),
    ...[false, true].map(
      (stops): Command => ({
        usage: stops ? "be" : "bsyn",
        summary: stops ? "Let breaks stop a run again" : "Let breaks count their hits, but stop nothing",
        run({ debug }, words) {
          words.end();
          debug.runner.breaksStop = stops;
        },
      }),
    ),
  ],
};
