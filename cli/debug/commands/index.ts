import { InputError } from "../../../cores/kit/input-error.ts";
import { nearestWord } from "../../../engine/nearest-word.ts";
import { type Command, type CommandGroup, nameOf } from "../command.ts";
import { BREAKS } from "./breaks.ts";
import { FILES } from "./files.ts";
import { LOOKING } from "./looking.ts";
import { MEMORY } from "./memory.ts";
import { PROGRAM } from "./program.ts";
import { GOING_BACK, RUNNING } from "./running.ts";
import { TRACE } from "./trace.ts";

const NAME_WIDTH = 8;
const NEEDS_ROM_SOCKET = "reads the ROM socket of Epson's in-circuit emulator";

/** db62's commands that have no meaning here. */
const LEFT_OUT = new Map([
  ["rp", NEEDS_ROM_SOCKET],
  ["vp", NEEDS_ROM_SOCKET],
  ["rom", NEEDS_ROM_SOCKET],
  ["chk", "tests Epson's in-circuit emulator"],
  ["otf", "switches the display of db62's register window during a run"],
]);

const HELP: Command = {
  usage: "help [COMMAND]",
  summary: "List the commands, or explain one",
  completes: () => COMMANDS.map(nameOf),
  run(context, words) {
    if (words.left > 0) {
      const { usage, summary, notes = [] } = requireCommand(words.word());
      for (const line of [usage, `  ${summary}.`, ...notes.map((note) => `  ${note}`)]) context.say(line);
      return;
    }
    for (const { title, commands } of GROUPS) {
      context.say(title);
      for (const command of commands)
        context.say(`  ${nameOf(command).padEnd(NAME_WIDTH)}${command.summary}`);
    }
    context.say("Addresses and data are hexadecimal, or an expression with no spaces, such as @main+4.");
    context.say('Counts are decimal. Enter alone steps. "help bp" explains bp.');
  },
};

const GROUPS: readonly CommandGroup[] = [
  ...[RUNNING, GOING_BACK, BREAKS, LOOKING, MEMORY, PROGRAM, TRACE],
  { ...FILES, commands: [...FILES.commands, HELP] },
];

export const COMMANDS: readonly Command[] = GROUPS.flatMap(({ commands }) => commands);

export function findCommand(name: string): Command | undefined {
  return COMMANDS.find((command) => nameOf(command) === name.toLowerCase());
}

export function requireCommand(name: string): Command {
  const command = findCommand(name);
  if (command !== undefined) return command;
  const purpose = LEFT_OUT.get(name.toLowerCase());
  if (purpose !== undefined) throw new InputError(`${name} is left out: it ${purpose}.`, "Remove it.");
  const nearest = nearestWord(name, COMMANDS.map(nameOf));
  const suggestion = nearest === undefined ? "" : `Did you mean "${nearest}"? `;
  throw new InputError(`There is no command "${name}".`, `${suggestion}"help" lists them.`);
}
