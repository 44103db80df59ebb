import type { Debugger } from "../../../engine/debugger/debugger.ts";
import { type Effect, effectsOf } from "../../../engine/debugger/history/rows.ts";
import type {
  ExportFormat,
  HistoryView,
  RowFilter,
  ViewItem,
} from "../../../engine/debugger/history/view.ts";
import { typedRange } from "./typed-range.ts";

export interface HistoryQuery {
  /** A function's name, `FIRST..LAST`, or nothing. */
  readonly within: string;
  readonly foldLoops: boolean;
}

export type HistoryLine = ViewItem & { readonly effects: readonly Effect[] };

/** Gives the history a screenful at a time. */
export class HistoryPages {
  private view: HistoryView;

  constructor(private readonly debug: Debugger) {
    this.view = debug.viewHistory();
  }

  /** Makes the view that the other methods read. `present` is the item that the machine stands before. */
  open({ within, foldLoops }: HistoryQuery): { length: number; present: number; presentRow: number } {
    const { history, target } = this.debug;
    this.view = this.debug.viewHistory({ ...this.filterOf(within.trim()), foldLoops });
    const presentRow = history.rowAt(target.now);
    return { length: this.view.length, present: this.view.indexOf(presentRow), presentRow };
  }

  lines(start: number, count: number): HistoryLine[] {
    if (this.debug.runner.running) return [];
    return this.view.items(start, count).map((item) => ({ ...item, effects: this.effectsOf(item) }));
  }

  find(text: string, from: number, backwards: boolean): number | undefined {
    return this.view.search({ text }, from, backwards);
  }

  async export(format: ExportFormat): Promise<Uint8Array> {
    return new Uint8Array(await new Blob([...this.view.export(format)]).arrayBuffer());
  }

  private filterOf(within: string): RowFilter {
    const range = typedRange(this.debug, within);
    return range === undefined ? { function: within || undefined } : { ranges: [range] };
  }

  private effectsOf(item: ViewItem): Effect[] {
    if (item.kind === "fold") return [{ kind: "remark", text: this.view.format(item).trim() }];
    return effectsOf(this.debug.target, item);
  }
}
