import type { JSX } from "preact";
import { hex } from "../../../cores/kit/hex.ts";
import type { Comparison } from "../../../engine/debugger/ram-search.ts";
import { grouped } from "../../../engine/reports/text.ts";
import { Action, Bar, TextField } from "../ui/fields.tsx";
import { type PanelProps, useLiveQuery } from "../ui/query.ts";

export function RamSearch({ link }: PanelProps): JSX.Element {
  const { search } = link.remote;
  const results = useLiveQuery(link, () => search.results());
  return (
    <>
      <Bar onSubmit={(field) => link.act(() => search.begin(Number(field("width"))))}>
        <select name="width" aria-label="Size of the value">
          <option value="1">1 cell</option>
          <option value="2">2 cells</option>
          <option value="4">4 cells</option>
        </select>
        <button type="submit" class="action">
          New search
        </button>
      </Bar>
      {results === undefined ? (
        <p class="note">Start a search, play until the value changes, and say how it changed.</p>
      ) : (
        <Bar
          onSubmit={(field) =>
            link.act(() => search.narrow(field("comparison") as Comparison, field("value")))
          }
        >
          <select name="comparison" aria-label="Comparison">
            <option value="equal">=</option>
            <option value="different">≠</option>
            <option value="greater">&gt;</option>
            <option value="less">&lt;</option>
          </select>
          <TextField name="value" label="Before, or a value" />
          <button type="submit" class="action">
            Narrow
          </button>
        </Bar>
      )}
      <div class="scroll">
        {results && <h2>Places left: {grouped(results.count)}</h2>}
        {results?.candidates.map((candidate) => (
          <div class="row" key={candidate.address}>
            <span class="faint">{hex(candidate.address, 4)}</span>
            <span class="grows">{candidate.symbol}</span>
            <span data-changed={candidate.now !== candidate.before}>{candidate.now}</span>
            <Action label="Freeze" run={() => link.act(() => search.freeze(candidate))} />
          </div>
        ))}
      </div>
    </>
  );
}
