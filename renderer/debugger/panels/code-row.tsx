import type { ComponentChildren, JSX } from "preact";
import { grouped } from "../../../engine/reports/text.ts";
import type { PanelProps } from "../ui/query.ts";
import type { Gutter } from "../worker/code.ts";

interface CodeRowProps extends PanelProps {
  readonly at: number | string;
  readonly name: string;
  /** Absent for a line with no code. */
  readonly gutter: Gutter | undefined;
  readonly present: boolean;
  readonly after?: ComponentChildren;
  readonly children: ComponentChildren;
}

function useOf({ count, partly }: Gutter): string {
  if (count === 0) return "unrun";
  return partly ? "partly" : "executed";
}

export function CodeRow({ link, at, name, gutter, present, after, children }: CodeRowProps): JSX.Element {
  function choose(): void {
    link.cursor.value = at;
  }
  return (
    <div class="row code" aria-current={present && !link.running} data-chosen={link.cursor.value === at}>
      <button
        type="button"
        class="break"
        aria-label={`Breakpoint at ${name}`}
        aria-pressed={gutter?.breaks ?? false}
        disabled={gutter === undefined}
        onClick={() => link.act(() => link.remote.marks.toggle(at))}
      />
      <span class="count" data-use={gutter && useOf(gutter)}>
        {gutter?.count ? grouped(gutter.count) : ""}
      </span>
      <button type="button" class="line" onClick={choose}>
        {children}
      </button>
      {after}
    </div>
  );
}
