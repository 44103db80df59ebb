import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { hex } from "../../../cores/kit/hex.ts";
import { InputError } from "../../../cores/kit/input-error.ts";
import { readRomFile } from "../../open-rom.ts";
import { Action, Bar, HexValue, TextField } from "../ui/fields.tsx";
import { LongList } from "../ui/long-list.tsx";
import { type PanelProps, useLiveQuery } from "../ui/query.ts";
import { useChanges } from "../ui/use-changes.ts";
import type { MemoryArea } from "../worker/looks.ts";

const ROW_CELLS = 16;
const PLAIN_NUMBER = /^\d\w*$/;

interface RowsProps extends PanelProps {
  readonly area: MemoryArea;
  readonly first: number;
  readonly count: number;
  readonly sought: number | undefined;
}

function addressDigits({ start, length }: MemoryArea): number {
  return hex(start + length - 1, 4).length;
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
  const digits = addressDigits(area);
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
    const { space, address } = await link.remote.looks.locate(typed);
    const holds = ({ start, length }: MemoryArea): boolean => address >= start && address < start + length;
    // A name means what the program means by it, which behind an MMU is not a physical address.
    const stays = holds(area) && (area.space === space || PLAIN_NUMBER.test(typed));
    const found = stays ? chosen : areas.findIndex((each) => each.space === space && holds(each));
    if (found < 0) throw new InputError(`${typed} is no address of this machine.`);
    setChosen(found);
    setReveal({ index: Math.floor((address - areas[found].start) / ROW_CELLS), address });
  }
  async function load(): Promise<void> {
    const [file] = await link.controller.host.chooseFiles([], "Load a file into memory");
    if (file === undefined) return;
    await link.remote.control.loadCells(area.space, reveal?.address ?? area.start, await readRomFile(file));
  }
  function choose(index: number): void {
    setChosen(index);
    setReveal(undefined);
  }
  return (
    <>
      <Bar onSubmit={() => link.attempt(goTo)}>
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
        <TextField label="Variable or 0x address" onInput={(text) => setTyped(text.trim())} />
        <Action label="Back to last write" run={() => link.pursue({ kind: "last-write", at: typed }, true)} />
        <Action label="Dump" run={() => link.save("memory.bin", () => link.remote.looks.dump(area))} />
        <Action label="Load…" run={() => link.act(load)} />
      </Bar>
      <div class="row faint" aria-hidden="true">
        <span>{" ".repeat(addressDigits(area))}</span>
        <span>
          {Array.from({ length: ROW_CELLS }, (_, column) => (
            <span key={column} class="hex">
              {hex((area.start + column) % ROW_CELLS, 1).padStart(area.cellBits / 4)}
            </span>
          ))}
        </span>
      </div>
      <LongList key={chosen} label="Cells" length={Math.ceil(area.length / ROW_CELLS)} reveal={reveal}>
        {(first, count) => (
          <MemoryRows link={link} area={area} first={first} count={count} sought={reveal?.address} />
        )}
      </LongList>
    </>
  );
}
