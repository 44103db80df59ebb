import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { Action, Bar, TextField } from "../ui/fields.tsx";
import { LongList } from "../ui/long-list.tsx";
import { type PanelProps, useQuery } from "../ui/query.ts";
import { Syntax } from "../ui/syntax.tsx";
import type { ListedLine } from "../worker/code.ts";
import { CodeRow } from "./code-row.tsx";

/** The listing stays as it is while the line of interest has this many on either side. */
const MARGIN_LINES = 30;

/** Only some hundred lines around `base` are listed, so it moves along as the user scrolls. */
interface View {
  readonly base: number;
  readonly address: number;
  readonly place?: "top" | "middle";
}

function Instruction({ link, line }: PanelProps & { readonly line: ListedLine }): JSX.Element {
  const { address, code, text, refersTo, destination } = line;
  const name = link.formatCode(address);
  const after =
    destination === undefined ? (
      <span class="faint">{refersTo}</span>
    ) : (
      <button type="button" class="follow" title="Show that code" onClick={() => link.show(destination)}>
        → {refersTo ?? link.formatCode(destination)}
      </button>
    );
  const present = address === link.moment.value?.place.address;
  return (
    <CodeRow link={link} at={address} name={name} gutter={line} present={present} after={after}>
      <span class="faint">{name}</span>
      <span class="faint cells">{code}</span>
      <span class="instruction">
        <Syntax text={text} />
      </span>
    </CodeRow>
  );
}

export function Disassembly({ link }: PanelProps): JSX.Element {
  const focus = link.focus.value;
  const address = focus?.address ?? 0;
  const [view, setView] = useState<View>({ base: address, address, place: "middle" });
  const list = async (): Promise<{ view: View; lines: ListedLine[] }> => {
    return { view, lines: await link.remote.code.disassembly(view.base) };
  };
  const { view: listed, lines = [] } = useQuery(link, list, [view]).value ?? {};
  useEffect(() => {
    const isInside = lines.slice(MARGIN_LINES, -MARGIN_LINES).some((line) => line.address === address);
    setView(
      isInside && listed ? { base: listed.base, address } : { base: address, address, place: "middle" },
    );
  }, [focus]);

  const rows = lines.flatMap((line) => (line.label === undefined ? [line] : [line.label, line]));
  const isLine = (row: ListedLine | string): row is ListedLine => typeof row !== "string";
  const index = rows.findIndex((row) => isLine(row) && row.address === listed?.address);
  const reveal = useMemo(() => (index < 0 ? undefined : { index, place: listed?.place }), [listed]);
  function listAround(first: number): void {
    const base = rows.slice(first).find(isLine)?.address;
    if (base !== undefined && listed === view) setView({ base, address: base, place: "top" });
  }
  return (
    <>
      <Bar onSubmit={(field) => link.show(field("at"))}>
        <TextField name="at" label="Go to a symbol, 0x address or file:line" />
        <Action label="Here" run={() => link.show("here")} />
      </Bar>
      <LongList label="Instructions" length={rows.length} reveal={reveal} onNearEnd={listAround}>
        {(first, count) =>
          rows.slice(first, first + count).map((row) =>
            isLine(row) ? (
              <Instruction key={row.address} link={link} line={row} />
            ) : (
              <div class="row label" key={`${row}:`}>
                {row}:
              </div>
            ),
          )
        }
      </LongList>
    </>
  );
}
