import { execFileSync } from "node:child_process";
import { type Figure, summarise, timeCommand } from "./measure.ts";

/** CoreMark for the bare board, as GCC builds it with semihosting. Its iterations are fixed when it is built. */
export const COREMARK_FILES: Readonly<Record<string, string>> = {
  "CoreMark, ARM": "coremark-arm.elf",
  "CoreMark, Thumb": "coremark-thumb.elf",
};

/** Each command's iterations a second, by the wall clock of its whole run. They take turns. */
export function measureCoreMark(
  commands: readonly (readonly string[])[],
  repeats: number,
  cwd: string,
): Figure[] {
  const [program, ...args] = commands[0];
  const report = execFileSync(program, args, { cwd, encoding: "utf8" });
  const iterations = Number(/^Iterations\s*: (\d+)/m.exec(report)?.[1]);
  if (Number.isNaN(iterations)) throw new Error(`${args.join(" ")} printed no number of iterations.`);
  const rounds = Array.from({ length: repeats }, () =>
    commands.map((command) => iterations / timeCommand(command, cwd)),
  );
  return commands.map((_, index) => summarise(rounds.map((rates) => rates[index])));
}
