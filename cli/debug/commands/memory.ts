import { hexOfWidth } from "../../../cores/kit/hex.ts";
import type { AddressSpace } from "../../../cores/kit/machine.ts";
import type { Target } from "../../../engine/debugger/target.ts";
import { findRange } from "../../../engine/dump.ts";
import type { Command, CommandGroup } from "../command.ts";
import { enterOneByOne } from "./entering.ts";

const CELLS_PER_ROW = 16;
const DUMP_CELLS = 256;
const PRINTABLE = { first: 0x20, last: 0x7e };

type SpaceOf = (target: Target) => AddressSpace;

function dumpRow(target: Target, space: AddressSpace, start: number, cells: readonly number[]): string {
  const digits = cells.map((cell) => hexOfWidth(cell, space.cellBits)).join(" ");
  if (space.cellBits !== 8) return `${target.formatAddress(start, space)}  ${digits}`;
  const text = cells.map((cell) =>
    cell >= PRINTABLE.first && cell <= PRINTABLE.last ? String.fromCharCode(cell) : ".",
  );
  return `${target.formatAddress(start, space)}  ${digits.padEnd(3 * CELLS_PER_ROW)} ${text.join("")}`;
}

const DUMP: Command = {
  usage: "dd [SPACE] [FIRST [LAST]]",
  summary: "Dump memory",
  run(context, words) {
    const { target } = context.debug;
    const space = words.space(target.data);
    const start = words.left > 0 ? words.address(space) : 0;
    const last = words.left > 0 ? words.address(space) : Math.min(start + DUMP_CELLS, space.size) - 1;
    words.end();
    const cells = target.readMemory(space.name, start, words.between(start, last).length);
    for (let offset = 0; offset < cells.length; offset += CELLS_PER_ROW)
      context.say(
        dumpRow(target, space, start + offset, [...cells.subarray(offset, offset + CELLS_PER_ROW)]),
      );
  },
};

/** db62 has each of these twice: for its data memory, and for its program memory. */
export function changingCommands(letter: string, what: string, spaceOf: SpaceOf): Command[] {
  return [
    {
      usage: `${letter}e [SPACE] ADDRESS [DATA...]`,
      summary: `Enter ${what}`,
      notes: ["With no data it asks for each cell: Enter keeps one, ^ goes back, and q ends."],
      guidance: ["Address"],
      async run(context, words) {
        const { target, editor } = context.debug;
        const space = words.space(spaceOf(target));
        const start = words.address(space);
        const cells: number[] = [];
        while (words.left > 0) cells.push(words.value());
        if (cells.length > 0) return editor.writeMemory(space.name, start, cells);
        const prompt = (at: number): string =>
          `${target.formatAddress(at, space)} ${hexOfWidth(space.peek(at), space.cellBits)}`;
        return enterOneByOne(context, start, {
          show: (at) => (at < space.size ? { prompt: prompt(at), length: 1 } : undefined),
          change(at, answer) {
            editor.writeMemory(space.name, at, [words.value(answer)]);
            return 1;
          },
        });
      },
    },
    {
      usage: `${letter}f [SPACE] FIRST LAST DATA`,
      summary: `Fill a range with ${what}`,
      guidance: ["Start address", "End address", "Fill with"],
      run({ debug: { target, editor } }, words) {
        const space = words.space(spaceOf(target));
        const { start, length } = words.range(space);
        const value = words.value();
        words.end();
        findRange(target.machine, space.name, start, length);
        editor.writeMemory(space.name, start, new Float64Array(length).fill(value));
      },
    },
    {
      usage: `${letter}m [SPACE] FIRST LAST DESTINATION`,
      summary: `Copy ${what}`,
      guidance: ["Start address", "End address", "Destination address"],
      run({ debug: { target, editor } }, words) {
        const space = words.space(spaceOf(target));
        const { start, length } = words.range(space);
        const destination = words.address(space);
        words.end();
        editor.writeMemory(space.name, destination, target.readMemory(space.name, start, length));
      },
    },
  ];
}

export const MEMORY: CommandGroup = {
  title: "Data",
  commands: [DUMP, ...changingCommands("d", "data", ({ data }) => data)],
};
