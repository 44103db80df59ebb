import { hexOfWidth } from "../../../cores/kit/hex.ts";
import { InputError } from "../../../cores/kit/input-error.ts";
import type { Debugger } from "../../../engine/debugger/debugger.ts";
import type { RegisterValue } from "../../../engine/debugger/target.ts";
import { describeValue } from "../../../engine/reports/text.ts";
import { readValue } from "../../../toolchain/dwarf/values.ts";
import { writeOutputFile } from "../../output-file.ts";
import { type Command, type CommandGroup, type Context, FailedCheck } from "../command.ts";
import { formatPlace, formatRange, formatSeconds } from "../format.ts";
import type { Words } from "../words.ts";
import { enterOneByOne } from "./entering.ts";

const LINE_WIDTH = 78;
const NAME_WIDTH = 32;

function listing(usage: string, summary: string, linesOf: (debug: Debugger) => readonly string[]): Command {
  return {
    usage,
    summary,
    run(context, words) {
      words.end();
      for (const line of linesOf(context.debug)) context.say(line);
    },
  };
}

function hasFlags({ fields }: RegisterValue): boolean {
  return fields.some(({ bits }) => bits === 1);
}

function describeRegisters({ target }: Debugger): string[] {
  const { registers } = target;
  const lines = [""];
  for (const { name, value, bits } of registers) {
    const item = `${name}=${hexOfWidth(value, bits)}`;
    if (lines[lines.length - 1].length + item.length > LINE_WIDTH) lines.push("");
    lines[lines.length - 1] += `${item} `;
  }
  const flags = registers.filter(hasFlags).flatMap(({ fields }) => fields.toReversed());
  lines.push(flags.map(({ name, value, bits }) => `${name}=${hexOfWidth(value, bits)}`).join(" "));
  return lines.map((line) => line.trimEnd());
}

/** As in db62, a register that is all flags takes a binary digit for each. */
function readRegisterValue({ debug }: Context, words: Words, name: string, word: string): number {
  const register = debug.target.registers.find((each) => each.name === name.toLowerCase());
  const isBinary = register !== undefined && hasFlags(register) && register.fields.length === register.bits;
  return isBinary && word.length === register.bits && /^[01]+$/.test(word)
    ? Number.parseInt(word, 2)
    : words.value(word);
}

/** An address wider than the program counter selects a bank too. */
function writeRegister({ debug: { target, editor } }: Context, name: string, value: number): void {
  const { index, bits } = target.register(name);
  if (index === target.inspector.registers.length - 1 && value >= 2 ** bits) editor.jump(value);
  else editor.writeRegister(name, value);
}

/** A C variable's bare name shows its value by its type. */
function describeExpression(debug: Debugger, text: string): string {
  const { symbols, data } = debug.target;
  const { type, value: address = 0 } = symbols.find(text) ?? {};
  if (type === undefined || symbols.info.types === undefined) return describeValue(debug.evaluate(text));
  const shown = readValue(symbols.info.types, { type, address }, (at) => data.peek(at));
  return `(${shown.type}) ${shown.text}`;
}

export const LOOKING: CommandGroup = {
  title: "Registers and state",
  commands: [
    listing("rd", "Show the registers", describeRegisters),
    {
      usage: "rs [REGISTER VALUE]...",
      summary: "Set registers or flags",
      notes: ["Alone it asks for each register: Enter keeps one, ^ goes back, and q ends."],
      async run(context, words) {
        const { target } = context.debug;
        const changes: [name: string, value: number][] = [];
        while (words.left > 0) {
          const { name } = target.register(words.word());
          changes.push([name, readRegisterValue(context, words, name, words.word())]);
        }
        for (const [name, value] of changes) writeRegister(context, name, value);
        if (changes.length > 0) return;
        await enterOneByOne(context, 0, {
          show(index) {
            const register = target.registers.at(index);
            return (
              register && {
                prompt: `${register.name} = ${hexOfWidth(register.value, register.bits)}`,
                length: 1,
              }
            );
          },
          change(index, answer) {
            const { name } = target.registers[index];
            writeRegister(context, name, readRegisterValue(context, words, name, answer));
            return 1;
          },
        });
      },
    },
    listing("bt", "Show the call stack", ({ callStack, target }) =>
      callStack.map((frame, level) => {
        const entered =
          frame.enteredBy === "interrupt" || frame.enteredBy === "trap" ? `, in ${frame.enteredBy}` : "";
        return `#${level} ${formatPlace(target, frame)}${entered}`;
      }),
    ),
    {
      usage: "p EXPRESSION",
      summary: "Print an expression, or a C variable",
      notes: [
        "Operators are C's, and numbers decimal unless they start with 0x. A symbol is its address:",
        "[name] reads a variable, and u8[...], u16, u32, s8, s16, s32 or a space's name read memory.",
      ],
      run: (context, words) => context.say(describeExpression(context.debug, words.rest())),
    },
    {
      usage: "assert EXPRESSION",
      summary: "End a command file with status 1 unless it holds",
      run({ debug }, words) {
        const text = words.rest();
        if (!debug.evaluate(text)) throw new FailedCheck(`${text} does not hold.`);
      },
    },
    {
      usage: "io [NAME]",
      summary: "List the machine's parts, or show one's fields",
      completes: ({ target }) => [...target.fields.keys()],
      run(context, words) {
        const fields = [...context.debug.target.fields];
        if (words.left === 0)
          return context.say([...new Set(fields.map(([name]) => name.split(".")[0]))].join(" "));
        const wanted = words.word();
        words.end();
        const chosen = fields.filter(([name]) => name.toLowerCase().includes(wanted.toLowerCase()));
        if (chosen.length === 0) words.refuse(`No field's name holds ${wanted}.`);
        for (const [name, value] of chosen) context.say(`${name.padEnd(NAME_WIDTH)} ${describeValue(value)}`);
      },
    },
    listing("ev", "Show the pending events", ({ target }) =>
      target.events.map(
        ({ name, tick }) => `${name.padEnd(NAME_WIDTH)} in ${formatSeconds(target, tick - target.now)}`,
      ),
    ),
    listing("ma", "Show the memory map", ({ target }) =>
      target.machine.layout.regions.map((region) => {
        return `${region.space}:${formatRange(target, region, target.space(region.space))}  ${region.name}`;
      }),
    ),
    {
      usage: "shot FILE.png",
      summary: "Write the latest picture",
      completes: "files",
      async run({ debug }, words) {
        const path = words.word();
        words.end();
        const { display, description } = debug.target.machine;
        if (display === undefined) throw new InputError(`The ${description.name} has no screen.`);
        const { encodeScreenshot } = await import("../../../engine/screenshot.ts");
        writeOutputFile(path, encodeScreenshot(display.screen, display.frame.dots, 1));
      },
    },
  ],
};
