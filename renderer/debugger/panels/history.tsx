import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { grouped } from "../../../engine/reports/text.ts";
import { toast } from "../../ui/toast.tsx";
import { Action, Bar, TextField } from "../ui/fields.tsx";
import { LongList } from "../ui/long-list.tsx";
import { type PanelProps, useQuery } from "../ui/query.ts";
import { Syntax } from "../ui/syntax.tsx";

interface RowsProps extends PanelProps {
  readonly view: { readonly presentRow: number };
  readonly first: number;
  readonly count: number;
  readonly found: number | undefined;
}

function HistoryRows({ link, view, first, count, found }: RowsProps): JSX.Element {
  const { history, control } = link.remote;
  const lines = useQuery(link, () => history.lines(first, count), [view, first, count]).value;
  return (
    <>
      {lines?.map((line, offset) => (
        <button
          key={line.row}
          type="button"
          class="row past"
          title={line.effects.map(({ text }) => text).join(" ")}
          data-kind={line.kind}
          data-ahead={line.row > view.presentRow}
          data-chosen={first + offset === found}
          aria-current={line.row === view.presentRow}
          onClick={() => link.attempt(() => control.goToRow(line.row))}
        >
          {line.kind !== "fold" && (
            <>
              <span class="faint">{line.time.toFixed(6)}</span>
              <span class="faint">{link.formatCode(line.address)}</span>
              {line.symbol && <span class="symbol">{line.symbol}</span>}
              <span class="instruction">
                {line.kind === "interrupt" ? `interrupt ${line.text}` : <Syntax text={line.text} />}
              </span>
            </>
          )}
          <span class="effects">
            {line.effects.map(({ kind, text }, index) => (
              <i key={index} data-effect={kind}>
                {text}{" "}
              </i>
            ))}
          </span>
        </button>
      ))}
    </>
  );
}

export function History({ link }: PanelProps): JSX.Element {
  const { history } = link.remote;
  const { running } = link;
  const [within, setWithin] = useState("");
  const [foldLoops, setFoldLoops] = useState(false);
  const [sought, setSought] = useState("");
  const [reveal, setReveal] = useState<{ index: number; found?: number } | undefined>(undefined);
  const { value: view, problem } = useQuery(
    link,
    async () => (running ? undefined : history.open({ within, foldLoops })),
    [running, within, foldLoops],
  );
  useEffect(() => setReveal(view && { index: view.present }), [view]);
  function find(backwards: boolean): void {
    link.attempt(async () => {
      if (view === undefined) return;
      const index = await history.find(sought, reveal?.found ?? view.present + Number(backwards), backwards);
      if (index === undefined) toast(`No ${backwards ? "earlier" : "later"} row holds "${sought}".`);
      else setReveal({ index, found: index });
    });
  }
  return (
    <>
      <div class="bars">
        <Bar onSubmit={() => find(true)}>
          <TextField label="Search" short onInput={setSought} />
          <Action label="Previous" run={() => find(true)} />
          <Action label="Next" run={() => find(false)} />
        </Bar>
        <Bar onSubmit={(field) => setWithin(field("within"))}>
          <TextField name="within" label="Function or first..last" />
          <label class="choice">
            <input type="checkbox" checked={foldLoops} onChange={() => setFoldLoops(!foldLoops)} />
            Fold loops
          </label>
        </Bar>
      </div>
      {view === undefined || running ? (
        <p class="note">{running ? "The history is being recorded. Break to read it." : problem}</p>
      ) : (
        <>
          <LongList label="Rows of the history" length={view.length} reveal={reveal}>
            {(first, count) => (
              <HistoryRows link={link} view={view} first={first} count={count} found={reveal?.found} />
            )}
          </LongList>
          <Bar>
            <span class="grows faint">{grouped(view.length)} rows. Choose one to go to that moment.</span>
            <Action label="Export text" run={() => link.save("history.txt", () => history.export("text"))} />
            <Action
              label="JSON Lines"
              run={() => link.save("history.jsonl", () => history.export("jsonl"))}
            />
          </Bar>
        </>
      )}
    </>
  );
}
