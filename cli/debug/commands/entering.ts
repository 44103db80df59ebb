import type { Context } from "../command.ts";

export interface Entry {
  /** What stands at a position now, and how far the next position is. Undefined past the end. */
  show(position: number): { prompt: string; length: number } | undefined;
  /** Returns how far the next position is. */
  change(position: number, answer: string): number;
}

/** db62's way of changing things one by one: Enter keeps one, `^` goes back, and `q` ends. */
export async function enterOneByOne(context: Context, start: number, entry: Entry): Promise<void> {
  const visited: number[] = [];
  let position = start;
  for (let shown = entry.show(position); shown !== undefined; shown = entry.show(position)) {
    const answer = await context.ask(`${shown.prompt} : `);
    if (answer.toLowerCase() === "q") return;
    if (answer === "^") {
      position = visited.pop() ?? position;
      continue;
    }
    visited.push(position);
    position += answer === "" ? shown.length : entry.change(position, answer);
  }
}
