import { readdirSync } from "node:fs";
import type { Debugger } from "../../engine/debugger/debugger.ts";
import { nameOf } from "./command.ts";
import { COMMANDS, findCommand } from "./commands/index.ts";

/** Names from a ROM must not reach the terminal unless they are plain. */
const PLAIN = /^[^\p{C}\s]+$/u;

function filesStartingWith(word: string): string[] {
  const folder = word.replace(/[^/\\]*$/, "");
  try {
    const entries = readdirSync(folder || ".", { withFileTypes: true });
    return entries.map((entry) => `${folder}${entry.name}${entry.isDirectory() ? "/" : ""}`);
  } catch {
    return [];
  }
}

function candidatesFor(debug: Debugger, line: string): [candidates: readonly string[], word: string] {
  const [name, ...others] = line.trimStart().split(/\s+/);
  if (others.length === 0) return [COMMANDS.map(nameOf), name];
  const word = others[others.length - 1];
  const completes = findCommand(name)?.completes;
  if (completes === "files") return [filesStartingWith(word), word];
  if (completes !== undefined) return [completes(debug), word];
  const { symbols, registerNames } = debug.target;
  return [[...symbols.names, ...registerNames], word.replace(/^.*(\.\.|[^\w.])/, "")];
}

/** The ways to finish the last word of a line, and that word. */
export function complete(debug: Debugger, line: string): [candidates: string[], word: string] {
  const [candidates, word] = candidatesFor(debug, line);
  return [[...new Set(candidates)].filter((each) => each.startsWith(word) && PLAIN.test(each)).sort(), word];
}
