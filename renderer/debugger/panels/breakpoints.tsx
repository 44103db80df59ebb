import type { JSX } from "preact";
import { hex } from "../../../cores/kit/hex.ts";
import { InputError } from "../../../cores/kit/input-error.ts";
import type { BreakpointSpec } from "../../../engine/debugger/breakpoints.ts";
import type { FaultKind } from "../../../engine/debugger/faults.ts";
import type { TriggerSpec } from "../../../engine/debugger/triggers.ts";
import { grouped } from "../../../engine/reports/text.ts";
import { Bar, Remove, TextField } from "../ui/fields.tsx";
import { type PanelProps, useLiveQuery } from "../ui/query.ts";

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

type Field = (name: string) => string;

function toTrigger(field: Field): TriggerSpec {
  const kind = field("kind") as TriggerSpec["kind"];
  const at = field("at");
  const condition = field("condition") || undefined;
  if (kind === "condition") return { kind, condition: at || (condition ?? "") };
  if (kind === "register") return { kind, register: at, condition };
  if (kind === "interrupt") return { kind, interrupt: at || undefined, condition };
  return { kind, at, condition };
}

function toSpec(field: Field): BreakpointSpec {
  const hit = field("hit");
  if (!/^([1-9]\d{0,8})?$/.test(hit)) throw new InputError("The hit to stop from is a whole number from 1.");
  const places = field("after")
    .split(/\s*,\s*/)
    .filter(Boolean);
  return {
    ...toTrigger(field),
    after: places.length === 0 ? undefined : places.map((at) => ({ kind: "execute", at })),
    fromHit: Number(hit) || undefined,
    once: field("once") !== "" || undefined,
  };
}

function subjectOf(spec: TriggerSpec): string {
  if (spec.kind === "condition") return spec.condition;
  if (spec.kind === "register") return spec.register;
  if (spec.kind === "interrupt") return spec.interrupt ?? "of any kind";
  return typeof spec.at === "number" ? `0x${hex(spec.at, 4)}` : spec.at.replace(/^.*[/\\](?=.*:\d+$)/, "");
}

function describe(spec: BreakpointSpec): string {
  const parts = [
    spec.goOn ? "Freeze" : KINDS[spec.kind],
    subjectOf(spec),
    "at" in spec && (spec.length ?? 1) > 1 && `(${spec.length} cells)`,
    spec.kind !== "condition" && spec.condition && `if ${spec.condition}`,
    spec.after && `after ${spec.after.map(subjectOf).join(", ")}`,
    spec.fromHit && `from hit ${spec.fromHit}`,
    spec.once && "once",
  ];
  return parts.filter(Boolean).join(" ");
}

export function Breakpoints({ link }: PanelProps): JSX.Element {
  const { marks } = link.remote;
  const list = useLiveQuery(link, () => marks.list());
  const faults = list?.faults ?? [];
  function add(field: Field, clear: () => void): void {
    link.act(() => marks.add(toSpec(field)).then(clear));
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
        <TextField name="at" label="Symbol, 0x address or first..last" />
        <span class="line-break" />
        <TextField name="condition" label="Only if" short />
        <TextField name="after" label="After a, b" short />
        <span class="line-break" />
        <TextField name="hit" label="From hit" short />
        <label class="choice">
          <input type="checkbox" name="once" />
          Once
        </label>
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
            <input
              type="checkbox"
              checked={faults.includes(kind)}
              onChange={() => link.act(() => marks.toggleFault(kind))}
            />
            {label}
          </label>
        ))}
      </div>
    </>
  );
}
