/** The small panels that show the machine's state. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { hexOfWidth } from "../../../cores/kit/hex.ts";
import { NEVER } from "../../../cores/kit/scheduler.ts";
import { madeUpName } from "../../../engine/profile/routine-list.ts";
import { grouped } from "../../../engine/reports/text.ts";
import { FaceView } from "../../faces/face-view.tsx";
import { SerialConsole } from "../../ui/serial-console.tsx";
import { Bar, HexValue, TextField } from "../ui/fields.tsx";
import { LongList } from "../ui/long-list.tsx";
import { type PanelProps, useLiveQuery } from "../ui/query.ts";
import { useChanges } from "../ui/use-changes.ts";

const MS_PER_SECOND = 1000;

export function Output({ link }: PanelProps): JSX.Element {
  return (
    <div class="stage">
      <SerialConsole game={link.game} onRunAgain={() => link.controller.reset()} />
    </div>
  );
}

export function Screen({ link }: PanelProps): JSX.Element {
  const { screen } = link.game.rom.description;
  if (screen === undefined) return <Output link={link} />;
  return (
    <div class="stage">
      <FaceView game={link.game} screen={screen} />
    </div>
  );
}

export function Registers({ link }: PanelProps): JSX.Element {
  const registers = useLiveQuery(link, () => link.remote.looks.registers());
  const changed = useChanges<string>(registers);
  const cell = ({ name, bits, value }: { name: string; bits: number; value: number }): JSX.Element => (
    <span class="register" key={name}>
      <span class="faint">{name}</span>
      <HexValue
        link={link}
        label={`Register ${name}`}
        text={hexOfWidth(value, bits)}
        changed={changed(name, value)}
        write={(typed) => link.remote.control.writeRegister(name, typed)}
      />
    </span>
  );
  const flag = ({ name, value }: { name: string; value: number }): JSX.Element => (
    <button
      key={name}
      type="button"
      class="flag"
      aria-label={`Flag ${name}`}
      aria-pressed={value === 1}
      data-changed={changed(name, value)}
      onClick={() => link.act(() => link.remote.control.writeRegister(name, 1 - value))}
    >
      {name}
    </button>
  );
  return (
    <div class="scroll registers">
      {registers?.map((register) => {
        const parts = register.fields.filter(({ bits }) => bits < register.bits);
        return (
          <div key={register.name} data-wide={parts.length > 0}>
            {[register, ...parts.filter(({ bits }) => bits > 1)].map(cell)}
            <span>{parts.filter(({ bits }) => bits === 1).map(flag)}</span>
          </div>
        );
      })}
    </div>
  );
}

export function CallStack({ link }: PanelProps): JSX.Element {
  const frames = useLiveQuery(link, () => link.remote.looks.callStack());
  return (
    <div class="scroll">
      {frames?.map(({ address, symbol, file, line, entry, enteredBy = "call" }, level) => (
        <button key={level} type="button" class="row" onClick={() => link.show(address)}>
          <span class="faint">{link.formatCode(address)}</span>
          <span>{symbol ?? (entry === undefined ? "(top level)" : madeUpName(entry))}</span>
          <span class="faint">{file && `${file.split(/[/\\]/).at(-1)}:${line}`}</span>
          {enteredBy !== "call" && <span class="name">{enteredBy}</span>}
        </button>
      ))}
    </div>
  );
}

function formatField(value: number): string {
  if (value === NEVER) return "never";
  return Number.isInteger(value) && value > 9 ? `0x${value.toString(16).toUpperCase()}` : `${value}`;
}

export function Peripherals({ link }: PanelProps): JSX.Element {
  const [filter, setFilter] = useState("");
  const all = useLiveQuery(link, () => link.remote.looks.fields());
  const changed = useChanges<string>(all);
  const fields = all?.filter(([name]) => name.toLowerCase().includes(filter.toLowerCase())) ?? [];
  return (
    <>
      <Bar>
        <TextField label="Filter by name" onInput={setFilter} />
      </Bar>
      <LongList label="Fields" length={fields.length}>
        {(first, count) =>
          fields.slice(first, first + count).map(([name, value]) => (
            <div class="row" key={name}>
              <span class="grows" title={name}>
                {name}
              </span>
              <span data-changed={changed(name, value)} title={`${value}`}>
                {formatField(value)}
              </span>
            </div>
          ))
        }
      </LongList>
    </>
  );
}

export function Events({ link }: PanelProps): JSX.Element {
  const events = useLiveQuery(link, () => link.remote.looks.events());
  return (
    <>
      <Bar onSubmit={(field) => link.act(() => link.remote.control.raiseInterrupt(field("name")))}>
        <select name="name" aria-label="Interrupt">
          {link.outline.interrupts.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        <button type="submit" class="action">
          Raise
        </button>
      </Bar>
      <div class="scroll">
        {events?.length === 0 && <p class="note">No event is pending.</p>}
        {events?.map(({ name, ticks, seconds }) => (
          <div class="row" key={name} title={`${grouped(ticks)} ticks`}>
            <span class="grows">{name}</span>
            <span>in {(seconds * MS_PER_SECOND).toFixed(3)} ms</span>
          </div>
        ))}
      </div>
    </>
  );
}
