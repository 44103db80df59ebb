import type { ComponentChildren, JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { grouped } from "../../../engine/reports/text.ts";
import { Action, Bar, TextField } from "../ui/fields.tsx";
import { LongList } from "../ui/long-list.tsx";
import { type PanelProps, useQuery } from "../ui/query.ts";
import type { Gutter } from "../worker/code.ts";

interface CodeRowProps extends PanelProps {
  readonly at: number | string;
  readonly name: string;
  /** Absent for a line with no code. */
  readonly gutter: Gutter | undefined;
  readonly present: boolean;
  readonly children: ComponentChildren;
}

function useOf({ count, partly }: Gutter): string {
  if (count === 0) return "unrun";
  return partly ? "partly" : "executed";
}

function CodeRow({ link, at, name, gutter, present, children }: CodeRowProps): JSX.Element {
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
    </div>
  );
}

export function Disassembly({ link }: PanelProps): JSX.Element {
  const focus = link.focus.value;
  const around = focus?.address ?? 0;
  const lines = useQuery(link, () => link.remote.code.disassembly(around), [around]).value ?? [];
  const rows = lines.flatMap((line) => (line.label === undefined ? [line] : [line.label, line]));
  const index = rows.findIndex((row) => typeof row !== "string" && row.address === around);
  const reveal = useMemo(() => (index < 0 ? undefined : { index }), [focus, index]);
  return (
    <>
      <Bar onSubmit={(field) => link.show(field("at"))}>
        <TextField name="at" label="Go to a symbol, 0x address or file:line" />
        <Action label="Earlier" run={() => link.show(lines.at(0)?.address ?? around)} />
        <Action label="Later" run={() => link.show(lines.at(-1)?.address ?? around)} />
        <Action label="Here" run={() => link.show("here")} />
      </Bar>
      <LongList label="Instructions" length={rows.length} reveal={reveal}>
        {(first, count) =>
          rows.slice(first, first + count).map((row) => {
            if (typeof row === "string")
              return (
                <div class="row label" key={`${row}:`}>
                  {row}:
                </div>
              );
            const name = link.formatCode(row.address);
            const present = row.address === link.moment.value?.place.address;
            return (
              <CodeRow key={name} link={link} at={row.address} name={name} gutter={row} present={present}>
                <span class="faint">{name}</span>
                <span class="instruction">{row.text}</span>
                <span class="faint">{row.refersTo}</span>
              </CodeRow>
            );
          })
        }
      </LongList>
    </>
  );
}

export function Source({ link }: PanelProps): JSX.Element {
  const focus = link.focus.value;
  const [chosen, setChosen] = useState<string | undefined>(undefined);
  useEffect(() => setChosen((file) => focus?.file ?? file), [focus]);
  const files = useQuery(link, () => link.remote.code.files()).value ?? [];
  const file = chosen ?? files.at(0) ?? "";
  const { value, problem } = useQuery(link, async () => {
    const [text, gutters] = await Promise.all([
      link.project.readSource(file),
      link.remote.code.gutters(file),
    ]);
    return { file, text, gutters };
  }, [file]);
  const line = value?.file === focus?.file ? focus?.line : undefined;
  const reveal = useMemo(() => ({ index: (line ?? 1) - 1 }), [focus, line, value?.file]);
  const here = link.moment.value?.place;
  const text = value?.text;
  const absence = files.length === 0 ? "This program came with no source lines." : `${file} was not found.`;
  return (
    <>
      <Bar>
        <select
          aria-label="File"
          value={file}
          onChange={({ currentTarget }) => setChosen(currentTarget.value)}
        >
          {files.map((each) => (
            <option key={each}>{each}</option>
          ))}
        </select>
        <Action label="Project folder…" run={() => link.chooseProject()} />
      </Bar>
      {text === undefined ? (
        <p class="note">{problem ?? absence} Choose the folder that holds its sources and its .sym file.</p>
      ) : (
        <LongList label="Source lines" length={text.length} reveal={reveal}>
          {(first, count) =>
            text.slice(first, first + count).map((content, offset) => {
              const number = first + offset + 1;
              return (
                <CodeRow
                  key={number}
                  link={link}
                  at={`${file}:${number}`}
                  name={`line ${number}`}
                  gutter={value?.gutters.get(number)}
                  present={here?.file === file && here.line === number}
                >
                  <span class="faint">{`${number}`.padStart(4)}</span>
                  <span>{content}</span>
                </CodeRow>
              );
            })
          }
        </LongList>
      )}
    </>
  );
}
