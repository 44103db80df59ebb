import { hexOfWidth } from "../../../cores/kit/hex.ts";
import { InputError } from "../../../cores/kit/input-error.ts";
import { bytesToCells, cellsToBytes } from "../../../engine/debugger/memory-files.ts";
import { MAX_SOURCE_BYTES } from "../../../toolchain/source/limits.ts";
import { decodeLines } from "../../../toolchain/source/text.ts";
import { readInputFile } from "../../files.ts";
import { writeOutputFile } from "../../output-file.ts";
import { findFile } from "../../source-files.ts";
import type { Command, CommandGroup, Context } from "../command.ts";
import { describeHere } from "../format.ts";
import type { Transcript } from "../transcript.ts";

/** As in db62. */
const LONGEST_PAUSE_SECONDS = 30;
const HEXADECIMAL_VALUE = /^(0x)?[\da-f]{1,8}$/i;

/** Hexadecimal values, apart by spaces, commas or lines. `;` and `#` start comments. */
function readValues(path: string): number[] {
  return decodeLines(readInputFile(path, MAX_SOURCE_BYTES)).flatMap((line, index) => {
    const words = line
      .replace(/[;#].*/, "")
      .split(/[\s,]+/)
      .filter(Boolean);
    const bad = words.find((word) => !HEXADECIMAL_VALUE.test(word));
    if (bad === undefined) return words.map((word) => Number.parseInt(word, 16));
    throw new InputError(
      `${path}(${index + 1}): "${bad.slice(0, 20)}" is not a hexadecimal value.`,
      "For a file of bytes, add the word raw.",
    );
  });
}

function loader(usage: string, summary: string): Command {
  return {
    usage,
    summary,
    notes: ["Breaks, labels and fault stops carry over. The machine starts from power-on."],
    completes: "files",
    guidance: ["File name"],
    async run(context, words) {
      const path = words.word();
      words.end();
      await load(context, findFile(path) ?? path);
    },
  };
}

async function load(context: Context, path?: string): Promise<void> {
  await context.load(path);
  for (const line of describeHere(context.debug.target)) context.say(line);
}

function transcriber(name: string, summary: string, transcriptOf: (context: Context) => Transcript): Command {
  return {
    usage: `${name} [FILE]`,
    summary,
    notes: ["Alone, it switches this off and on again."],
    completes: "files",
    async run(context, words) {
      const transcript = transcriptOf(context);
      if (words.left === 0 && transcript.path !== undefined) {
        transcript.on = !transcript.on;
        return context.say(`${name} is ${transcript.on ? "on" : "off"}.`);
      }
      const path = words.left > 0 ? words.word() : await context.ask("File name ? ");
      words.end();
      if (path !== "" && path !== "q") transcript.open(path);
    },
  };
}

const BIND: Command = {
  usage: "bind [ADDRESS r|w FILE [raw] [repeat]]",
  summary: "Let reads of an address take a file's values, or writes add to it",
  notes: [
    "The file holds hexadecimal values as text, or with `raw` one byte for each.",
    "When the values run out, reads see the hardware again, unless they `repeat`.",
  ],
  run(context, words) {
    const { debug, files } = context;
    const { target } = debug;
    if (words.left === 0) {
      for (const { address, direction } of debug.bindings)
        context.say(`${target.formatAddress(address, target.data)} ${direction}`);
      return;
    }
    const address = words.address(target.data);
    const direction = words.oneOf(["r", "w"]);
    const path = words.word();
    const raw = words.take("raw");
    const repeat = direction === "r" && words.take("repeat");
    words.end();
    if (direction === "r") {
      const values = raw ? readInputFile(path).bytes : readValues(path);
      if (values.length === 0)
        throw new InputError(`${path} holds no values.`, "Check that it is the right file.");
      debug.bind({ address, repeat, values });
      return;
    }
    files.begin(path);
    const append = (value: number, cells: number): void =>
      files.append(path, raw ? Uint8Array.of(value) : `${hexOfWidth(value, cells * target.data.cellBits)}\n`);
    debug.bind({ address, append });
  },
};

export const FILES: CommandGroup = {
  title: "Files",
  commands: [
    loader("lf FILE", "Load another ROM, with its symbols"),
    loader("lo FILE", "The same: db62 has it for a HEX pair"),
    {
      usage: "reload",
      summary: "Load the ROM again after a rebuild",
      run(context, words) {
        words.end();
        return load(context);
      },
    },
    {
      usage: "save FILE [SPACE] FIRST LAST",
      summary: "Write memory to a file",
      notes: ["A cell takes a byte. A 12-bit word takes two, the high one first."],
      completes: "files",
      run({ debug: { target } }, words) {
        const path = words.word();
        const space = words.space(target.data);
        const { start, length } = words.range(space);
        words.end();
        writeOutputFile(path, cellsToBytes(target.readMemory(space.name, start, length)));
      },
    },
    {
      usage: "load FILE [SPACE] ADDRESS",
      summary: "Read such a file into memory",
      completes: "files",
      run({ debug: { target, editor } }, words) {
        const path = words.word();
        const space = words.space(target.data);
        const start = words.address(space);
        words.end();
        editor.writeMemory(space.name, start, bytesToCells(space, path, readInputFile(path).bytes));
      },
    },
    BIND,
    {
      usage: "unbind ADDRESS",
      summary: "End that",
      run({ debug }, words) {
        const address = words.address(debug.target.data);
        words.end();
        debug.unbind(address);
      },
    },
    {
      usage: "com FILE [SECONDS]",
      summary: "Run a command file, pausing after each command",
      completes: "files",
      guidance: ["File name"],
      run(context, words) {
        const path = words.word();
        const pause = words.left > 0 ? words.decimal() : 0;
        words.end();
        return context.runFile(path, Math.min(pause, LONGEST_PAUSE_SECONDS));
      },
    },
    transcriber("rec", "Record the commands that follow as a command file", ({ record }) => record),
    transcriber("log", "Write the commands that follow, with their results", ({ log }) => log),
    {
      usage: "q",
      summary: "Quit",
      run(context, words) {
        words.end();
        context.quit();
      },
    },
  ],
};
