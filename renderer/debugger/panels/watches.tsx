import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Bar, Remove, TextField } from "../ui/fields.tsx";
import { type PanelProps, useLiveQuery } from "../ui/query.ts";
import type { Watch } from "../worker/looks.ts";

function WatchRow({ watch, remove }: { readonly watch: Watch; readonly remove?: () => void }): JSX.Element {
  const [open, setOpen] = useState(false);
  const { name, type, text, children } = watch;
  return (
    <>
      <div class="row" title={type}>
        {children === undefined ? (
          <span class="name">{name}</span>
        ) : (
          <button type="button" class="name" aria-expanded={open} onClick={() => setOpen(!open)}>
            {open ? "▾" : "▸"} {name}
          </button>
        )}
        <span class="grows">
          {text} <span class="faint">{type}</span>
        </span>
        {remove && <Remove label={name} run={remove} />}
      </div>
      {open && (
        <div class="members">
          {children?.map((child) => (
            <WatchRow key={child.name} watch={child} />
          ))}
        </div>
      )}
    </>
  );
}

export function Watches({ link }: PanelProps): JSX.Element {
  const [typed, setTyped] = useState("");
  const expressions = link.watches.value;
  const watches = useLiveQuery(link, () => link.remote.looks.watches(expressions), [expressions]);
  const variables = useLiveQuery(link, () => link.remote.looks.variables(typed.trim()), [typed]) ?? [];
  function keep(wanted: readonly string[]): void {
    link.act(() => {
      link.watches.value = [...new Set(wanted)].filter((each) => each !== "");
    });
  }
  function add(field: (name: string) => string, clear: () => void): void {
    keep([...expressions, field("expression")]);
    clear();
    setTyped("");
  }
  return (
    <>
      <Bar onSubmit={add}>
        <TextField name="expression" label="Variable or expression" onInput={setTyped} />
        <button type="submit" class="action">
          Watch
        </button>
      </Bar>
      <div class="scroll">
        {expressions.length + variables.length === 0 && (
          <p class="note">Watch a register, a cell such as [0x20], or any expression of them.</p>
        )}
        {watches?.map((watch) => (
          <WatchRow
            key={watch.name}
            watch={watch}
            remove={() => keep(expressions.filter((each) => each !== watch.name))}
          />
        ))}
        {variables.length > 0 && <h2>Variables</h2>}
        {variables.map((watch) => (
          <WatchRow key={`all ${watch.name}`} watch={watch} />
        ))}
      </div>
    </>
  );
}
