import { History, MAX_HISTORY_ROWS } from "../../engine/debugger/history/history.ts";
import { HistoryView } from "../../engine/debugger/history/view.ts";
import type { ProgramInfo } from "../../engine/debugger/program-info.ts";
import { Symbols } from "../../engine/debugger/symbols.ts";
import { Target } from "../../engine/debugger/target.ts";
import type { Emulator } from "../../engine/emulator.ts";
import type { OutputFile } from "../output-file.ts";
import { printable } from "../terminal.ts";
import { parseHistoryRows } from "./arguments.ts";

/** JSON Lines for a .jsonl or .json file, and otherwise text. */
export function writeHistory(view: HistoryView, file: OutputFile, path: string): void {
  const format = /\.jsonl?$/i.test(path) ? "jsonl" : "text";
  for (const lines of view.export(format)) file.append(format === "text" ? printable(lines) : lines);
}

/** Records a run from now on. The returned function gives what has been recorded. */
export function recordHistory(
  emulator: Emulator,
  program: ProgramInfo,
  rowsText?: string,
): () => HistoryView {
  const target = new Target(emulator.machine, new Symbols(program));
  const rows = rowsText === undefined ? undefined : parseHistoryRows(rowsText, MAX_HISTORY_ROWS);
  const history = new History(target.inspector, rows);
  emulator.watch(history);
  emulator.onInput(() => history.resynchronise());
  return () => new HistoryView(history, target);
}
