import { hex } from "../../../cores/kit/hex.ts";
import { InputError } from "../../../cores/kit/input-error.ts";
import type { ProgramSymbol } from "../../../engine/debugger/program-info.ts";
import type { CodeLine } from "../../../engine/debugger/target.ts";
import type { Command, CommandGroup, Context } from "../command.ts";
import { formatCode } from "../format.ts";
import type { Words } from "../words.ts";
import { enterOneByOne } from "./entering.ts";
import { changingCommands } from "./memory.ts";

const LISTED_LINES = 16;
const LINES_BEFORE = 5;
const NAME_WIDTH = 32;
const NUMBER_WIDTH = 5;
const SYMBOL_NAME = /^[\p{L}_.][\p{L}\d_.]*$/u;

function readStart({ debug: { target } }: Context, words: Words): [address: number, count: number] {
  const address = words.left > 0 ? words.address(target.code) : target.here.address;
  const count = words.left > 0 ? words.count() : LISTED_LINES;
  words.end();
  return [address, count];
}

function sayCode(context: Context, line: CodeLine): void {
  const { target } = context.debug;
  if (line.label !== undefined) context.say(`${line.label}:`);
  context.say(`${line.address === target.here.address ? ">" : " "} ${formatCode(target, line)}`);
}

function numbered(line: number, text: string): string {
  return `${String(line).padStart(NUMBER_WIDTH)}  ${text}`.trimEnd();
}

const SOURCE: Command = {
  usage: "sc [ADDRESS [COUNT]]",
  summary: "Show the source",
  run(context, words) {
    const { target } = context.debug;
    const [address, count] = readStart(context, words);
    const { file, line } = target.place(address);
    if (file === undefined || line === undefined)
      throw new InputError(
        `No source line is known for ${target.formatAddress(address)}.`,
        "u shows the code.",
      );
    const source = context.session.findSource(file)?.text;
    if (source === undefined)
      throw new InputError(
        `Cannot read the source ${file}.`,
        "Name the folder that holds it with --source-dir.",
      );
    const first = Math.max(1, line - LINES_BEFORE);
    const { here } = target;
    context.say(`${file}:`);
    for (const [offset, text] of source.slice(first - 1, first - 1 + count).entries()) {
      const isHere = here.file === file && here.line === first + offset;
      context.say(`${isHere ? ">" : " "}${numbered(first + offset, text)}`);
    }
  },
};

const MIXED: Command = {
  usage: "m [ADDRESS [COUNT]]",
  summary: "Show the code with its source",
  run(context, words) {
    let previous: CodeLine | undefined;
    for (const code of context.debug.target.disassemble(...readStart(context, words))) {
      const { file, line } = code;
      if (file !== undefined && line !== undefined && (line !== previous?.line || file !== previous.file))
        context.say(numbered(line, context.session.findSource(file)?.text?.[line - 1] ?? `(${file})`));
      sayCode(context, { ...code, label: file === undefined ? code.label : undefined });
      previous = code;
    }
  },
};

const SYMBOLS: Command = {
  usage: "sy [TEXT | $TEXT | #TEXT] [/a]",
  summary: "List symbols",
  notes: ["Those that hold the text: $ takes only global ones, and # only local ones. /a sorts by address."],
  run(context, words) {
    const pattern = words.left > 0 && words.ahead !== "/a" ? words.word().toLowerCase() : "";
    const byAddress = words.take("/a");
    words.end();
    const wantsLocal = { $: false, "#": true }[pattern.charAt(0)];
    const text = wantsLocal === undefined ? pattern : pattern.slice(1);
    const order = (first: ProgramSymbol, second: ProgramSymbol): number =>
      Number(first.local ?? false) - Number(second.local ?? false) ||
      (byAddress ? first.value - second.value : first.name.localeCompare(second.name, "en"));
    const found = context.debug.target.symbols.info.symbols
      .filter(
        ({ name, local = false }) => (wantsLocal ?? local) === local && name.toLowerCase().includes(text),
      )
      .sort(order);
    for (const { name, value, kind } of found)
      context.say(`${name.padEnd(NAME_WIDTH)} ${hex(value, 4)}  ${kind}`);
    if (found.length === 0) context.say("There are none.");
  },
};

const ASSEMBLE: Command = {
  usage: "as ADDRESS [INSTRUCTION]",
  summary: "Assemble into the program",
  notes: ["With no instruction it asks for each: Enter keeps one, ^ goes back, and q ends."],
  guidance: ["Start address"],
  async run(context, words) {
    const { target, editor, emulator } = context.debug;
    const start = words.address(target.code);
    const assemble = await emulator.rom.family.loadAssembler?.();
    if (assemble === undefined)
      throw new InputError(
        `There is no assembler for the ${emulator.rom.machine.name}.`,
        "pe enters code as numbers.",
      );
    const change = (address: number, text: string): number => {
      const cells = assemble(text, address, target.symbols);
      editor.writeMemory(target.code.name, address, cells);
      return cells.length;
    };
    if (words.left > 0) {
      change(start, words.rest());
      return sayCode(context, target.disassemble(start, 1)[0]);
    }
    return enterOneByOne(context, start, {
      show(address) {
        const line = target.disassemble(address, 1).at(0);
        return line && { prompt: formatCode(target, line), length: line.cells.length };
      },
      change,
    });
  },
};

export const PROGRAM: CommandGroup = {
  title: "Program",
  commands: [
    {
      usage: "u [ADDRESS [COUNT]]",
      summary: "Disassemble",
      run(context, words) {
        for (const line of context.debug.target.disassemble(...readStart(context, words)))
          sayCode(context, line);
      },
    },
    SOURCE,
    MIXED,
    SYMBOLS,
    {
      usage: "label NAME ADDRESS [SIZE]",
      summary: "Name a code address, or with a size a variable",
      run({ debug }, words) {
        const name = words.word();
        if (!SYMBOL_NAME.test(name)) words.refuse(`"${name}" cannot be a name.`);
        const value = words.address(words.left > 1 ? debug.target.data : debug.target.code);
        const size = words.left > 0 ? words.count() : undefined;
        words.end();
        const label: ProgramSymbol = { name, value, size, kind: size === undefined ? "label" : "variable" };
        debug.setSymbols(undefined, [...debug.labels.filter((other) => other.name !== name), label]);
      },
    },
    ASSEMBLE,
    ...changingCommands("p", "code", ({ code }) => code),
  ],
};
