import { Debugger } from "../../../engine/debugger/debugger.ts";
import { JournalledCard } from "../../../engine/debugger/journalled-card.ts";
import type { ServiceContext } from "../../worker/service.ts";
import { Code } from "./code.ts";
import { Control, type StopEvent } from "./control.ts";
import { HistoryPages } from "./history-pages.ts";
import { Looks } from "./looks.ts";
import { Marks } from "./marks.ts";
import { Measures } from "./measures.ts";
import { Search } from "./search.ts";
import { Signals } from "./signals.ts";

/** The page calls the methods of these parts. Their arguments and results are plain data. */
export interface Session {
  readonly control: Control;
  readonly marks: Marks;
  readonly looks: Looks;
  readonly code: Code;
  readonly history: HistoryPages;
  readonly measures: Measures;
  readonly search: Search;
  readonly signals: Signals;
}

export function openSession(context: ServiceContext<StopEvent>): Session {
  const { card } = context.emulator.options;
  const debug = new Debugger(context.emulator, {
    host: card instanceof JournalledCard ? card.journal : undefined,
  });
  const measures = new Measures(debug);
  return {
    control: new Control(debug, context),
    marks: new Marks(debug, () => measures.restartProfile()),
    looks: new Looks(debug),
    code: new Code(debug, measures),
    history: new HistoryPages(debug),
    measures,
    search: new Search(debug, measures),
    signals: new Signals(debug),
  };
}
