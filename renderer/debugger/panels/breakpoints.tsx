import type { JSX } from "preact";
import { hex } from "../../../cores/kit/hex.ts";
import type { BreakpointSpec } from "../../../engine/debugger/breakpoints.ts";
import type { FaultKind } from "../../../engine/debugger/faults.ts";
import { grouped } from "../../../engine/reports/text.ts";
import { Bar, Remove, TextField } from "../ui/fields.tsx";
import { type PanelProps, useLiveQuery, useQuery } from "../ui/query.ts";

const KINDS: Readonly<Record<BreakpointSpec["kind"], string>> = {
  execute: "Run",
  write: "Write",
  read: "Read",
  access: "Access",
  change: "Change",
  register: "Register",
  interrupt: "Interrupt",
  condition: "When",
};

const FAULTS: readonly (readonly [FaultKind, string])[] = [
  ["undefined", "An undefined opcode"],
  ["unmapped", "An unmapped access"],
  ["stack", "A stack overflow"],
  ["uninitialised", "A read of RAM never written"],
];

function toSpec(kind: BreakpointSpec["kind"], at: string, condition: string | undefined): BreakpointSpec {
  if (kind === "condition") return { kind, condition: at || (condition ?? "") };
  if (kind === "register") return { kind, register: at, condition };
  if (kind === "interrupt") return { kind, interrupt: at || undefined, condition };
  return { kind, at, condition };
}

function subjectOf(spec: BreakpointSpec): string {
  if (spec.kind === "condition") return spec.condition;
  if (spec.kind === "register") return spec.register;
  if (spec.kind === "interrupt") return spec.interrupt ?? "of any kind";
  return typeof spec.at === "number" ? `0x${hex(spec.at, 4)}` : spec.at.replace(/^.*[/\\](?=.*:\d+$)/, "");
}

function describe(spec: BreakpointSpec): string {
  const condition = spec.kind !== "condition" && spec.condition ? ` if ${spec.condition}` : "";
  return `${spec.goOn ? "Freeze" : KINDS[spec.kind]} ${subjectOf(spec)}${condition}`;
}

export function Breakpoints({ link }: PanelProps): JSX.Element {
  const { marks } = link.remote;
  const list = useLiveQuery(link, () => marks.list());
  const faults = list?.faults ?? [];
  function add(field: (name: string) => string): void {
    const spec = toSpec(
      field("kind") as BreakpointSpec["kind"],
      field("at"),
      field("condition") || undefined,
    );
    link.act(() => marks.add(spec));
  }
  function toggleFault(kind: FaultKind): void {
    const kinds = faults.includes(kind) ? faults.filter((each) => each !== kind) : [...faults, kind];
    link.act(() => marks.stopOnFaults(kinds));
  }
  return (
    <>
      <Bar onSubmit={add}>
        <select name="kind" aria-label="Break on">
          {Object.entries(KINDS).map(([kind, label]) => (
            <option key={kind} value={kind}>
              {label}
            </option>
          ))}
        </select>
        <TextField name="at" label="Symbol or 0x address" />
        <TextField name="condition" label="Only if" />
        <button type="submit" class="action">
          Add
        </button>
      </Bar>
      <div class="scroll">
        {list?.breakpoints.map(({ id, spec, hits }) => (
          <div class="row" key={id}>
            <label class="grows" title={describe(spec)}>
              <input
                type="checkbox"
                checked={!spec.disabled}
                onChange={() => link.act(() => marks.enable(id, spec.disabled === true))}
              />
              {id} {describe(spec)}
            </label>
            <span class="faint">{grouped(hits)}×</span>
            <Remove label={`breakpoint ${id}`} run={() => link.act(() => marks.remove(id))} />
          </div>
        ))}
        {list?.waiting.map((spec, index) => (
          <div class="row" key={describe(spec)}>
            <span class="grows faint">{describe(spec)} (waits for its symbol)</span>
            <Remove label={describe(spec)} run={() => link.act(() => marks.removeWaiting(index))} />
          </div>
        ))}
        <h2>Also stop on</h2>
        {FAULTS.map(([kind, label]) => (
          <label class="choice" key={kind}>
            <input type="checkbox" checked={faults.includes(kind)} onChange={() => toggleFault(kind)} />
            {label}
          </label>
        ))}
      </div>
    </>
  );
}

export function Labels({ link }: PanelProps): JSX.Element {
  const { marks } = link.remote;
  const labels = useQuery(link, () => marks.list()).value?.labels;
  function add(field: (name: string) => string): void {
    link.act(() =>
      marks.addLabel(field("name"), field("at"), field("kind") === "Code" ? "label" : "variable"),
    );
  }
  return (
    <>
      <Bar onSubmit={add}>
        <select name="kind" aria-label="Kind of label">
          <option>Code</option>
          <option>Data</option>
        </select>
        <TextField name="name" label="Name" />
        <TextField name="at" label="0x address, or here" />
        <button type="submit" class="action">
          Name it
        </button>
      </Bar>
      <div class="scroll">
        {labels?.length === 0 && <p class="note">Names that you give are kept with this ROM.</p>}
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
