import type { JSX } from "preact";
import { Bar, Remove, TextField } from "../ui/fields.tsx";
import { type PanelProps, useQuery } from "../ui/query.ts";

export function Labels({ link }: PanelProps): JSX.Element {
  const { marks } = link.remote;
  const labels = useQuery(link, () => marks.list()).value?.labels;
  function add(field: (name: string) => string, clear: () => void): void {
    const isCode = field("kind") === "Code";
    const at = field("at") || (isCode ? (link.cursor.value ?? "here") : "");
    link.act(() => marks.addLabel(field("name"), at, isCode ? "label" : "variable").then(clear));
  }
  return (
    <>
      <Bar onSubmit={add}>
        <select name="kind" aria-label="Kind of label">
          <option>Code</option>
          <option>Data</option>
        </select>
        <TextField name="name" label="Name" short />
        <TextField name="at" label="0x address" short />
        <button type="submit" class="action">
          Name it
        </button>
      </Bar>
      <div class="scroll">
        {labels?.length === 0 && (
          <p class="note">
            Names are kept with this ROM. Give no address to name the line that you last clicked.
          </p>
        )}
        {labels?.map(({ name, value }) => (
          <div class="row" key={name}>
            <span class="faint">{link.formatCode(value)}</span>
            <span class="grows">{name}</span>
            <Remove label={name} run={() => link.act(() => marks.removeLabel(name))} />
          </div>
        ))}
      </div>
    </>
  );
}
