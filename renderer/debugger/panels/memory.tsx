import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { hex } from "../../../cores/kit/hex.ts";
import { InputError } from "../../../cores/kit/input-error.ts";
import type { Comparison } from "../../../engine/debugger/ram-search.ts";
import { grouped } from "../../../engine/reports/text.ts";
import { Action, Bar, HexValue, TextField } from "../ui/fields.tsx";
import { LongList } from "../ui/long-list.tsx";
import { type PanelProps, useLiveQuery } from "../ui/query.ts";
import { useChanges } from "../ui/use-changes.ts";
import type { MemoryArea } from "../worker/looks.ts";

const ROW_CELLS = 16;

interface RowsProps extends PanelProps {
  readonly area: MemoryArea;
  readonly first: number;
  readonly count: number;
  readonly sought: number | undefined;
}

function asText(cells: readonly number[]): string {
  return String.fromCharCode(...cells).replace(/[^ -~]/g, "·");
}

function MemoryRows({ link, area, first, count, sought }: RowsProps): JSX.Element {
  const { space, cellBits } = area;
  const start = area.start + first * ROW_CELLS;
  const length = Math.min(count * ROW_CELLS, area.start + area.length - start);
  const read = useLiveQuery(
    link,
    async () => ({
      revision: link.revision.peek(),
      ...(await link.remote.looks.memory(space, start, length)),
    }),
    [start, length],
  );
  const changed = useChanges<number>(`${read?.tick} ${read?.revision}`);
  const digits = hex(area.start + area.length - 1, 4).length;
  const rows = Array.from({ length: Math.ceil((read?.cells.length ?? 0) / ROW_CELLS) }, (_, row) => ({
    address: (read?.start ?? 0) + row * ROW_CELLS,
    cells: read?.cells.slice(row * ROW_CELLS, (row + 1) * ROW_CELLS) ?? [],
  }));
  return (
    <>
      {rows.map(({ address, cells }) => (
        <div
          class="row"
          key={address}
          data-chosen={sought !== undefined && sought >= address && sought < address + ROW_CELLS}
        >
          <span class="faint">{hex(address, digits)}</span>
          <span>
            {cells.map((value, offset) => (
              <HexValue
                key={offset}
                link={link}
                label={`0x${hex(address + offset, digits)}`}
                text={hex(value, cellBits / 4)}
                changed={changed(address + offset, value)}
                write={(typed) => link.remote.control.writeCell(space, address + offset, typed)}
              />
            ))}
          </span>
          {cellBits === 8 && <span class="faint">{asText(cells)}</span>}
        </div>
      ))}
    </>
  );
}

export function Memory({ link }: PanelProps): JSX.Element {
  const { areas } = link.outline;
  const [chosen, setChosen] = useState(0);
  const [reveal, setReveal] = useState<{ index: number; address: number } | undefined>(undefined);
  const [typed, setTyped] = useState("");
  const area = areas[chosen];
  async function goTo(): Promise<void> {
    const address = await link.remote.looks.evaluate(typed);
    const holds = ({ start, length }: MemoryArea): boolean => address >= start && address < start + length;
    const found = holds(area) ? chosen : areas.findIndex(holds);
    if (found < 0) throw new InputError(`${typed} is no address of this machine.`);
    setChosen(found);
    setReveal({ index: Math.floor((address - areas[found].start) / ROW_CELLS), address });
  }
  function choose(index: number): void {
    setChosen(index);
    setReveal(undefined);
  }
  return (
    <>
      <Bar onSubmit={() => link.controller.attempt(goTo)}>
        <select
          aria-label="Area"
          value={chosen}
          onChange={(event) => choose(event.currentTarget.selectedIndex)}
        >
          {areas.map(({ name }, index) => (
            <option key={name} value={index}>
              {name}
            </option>
          ))}
        </select>
        <TextField label="Go to a variable or 0x address" onInput={setTyped} />
        <Action
          label="Back to its last write"
          run={() => link.pursue({ kind: "last-write", at: typed }, true)}
        />
      </Bar>
      <LongList key={chosen} label="Cells" length={Math.ceil(area.length / ROW_CELLS)} reveal={reveal}>
        {(first, count) => (
          <MemoryRows link={link} area={area} first={first} count={count} sought={reveal?.address} />
        )}
      </LongList>
    </>
  );
}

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
        <Bar onSubmit={(field) => link.act(() => search.narrow(field("is") as Comparison, field("value")))}>
          <select name="is" aria-label="Comparison">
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
