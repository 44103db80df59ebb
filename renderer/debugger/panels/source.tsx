import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { Action, Bar } from "../ui/fields.tsx";
import { LongList } from "../ui/long-list.tsx";
import { type PanelProps, useQuery } from "../ui/query.ts";
import { Syntax } from "../ui/syntax.tsx";
import { CodeRow } from "./code-row.tsx";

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
          class="grows"
          hidden={files.length === 0}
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
                  <span>
                    <Syntax text={content} file={file} />
                  </span>
                </CodeRow>
              );
            })
          }
        </LongList>
      )}
    </>
  );
}
