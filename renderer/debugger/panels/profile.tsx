import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { describeBox, fillOf, layOut } from "../../../engine/profile/flame-graph.ts";
import { type Profile as Counts, costliestFunctions } from "../../../engine/profile/profile.ts";
import { describeStack, instructionTable, regionTable, type Table } from "../../../engine/profile/tables.ts";
import { grouped, percent } from "../../../engine/reports/text.ts";
import { Action, Bar } from "../ui/fields.tsx";
import { LongList } from "../ui/long-list.tsx";
import { type PanelProps, useQuery } from "../ui/query.ts";

interface ViewProps extends PanelProps {
  readonly profile: Counts;
}

function Functions({ link, profile }: ViewProps): JSX.Element {
  const functions = costliestFunctions(profile);
  const { cycles } = profile;
  return (
    <>
      <div class="row faint">
        <span class="figure">Self</span>
        <span class="figure">Total</span>
        <span class="figure">Calls</span>
        <span>Function</span>
      </div>
      <LongList label="Functions" length={functions.length}>
        {(first, count) =>
          functions.slice(first, first + count).map(({ name, address, self, total, calls }) => (
            <button
              key={`${name} ${address}`}
              type="button"
              class="row cost"
              style={{ backgroundSize: `${(100 * self) / cycles}% 100%` }}
              onClick={() => address !== undefined && link.show(address)}
            >
              <span class="figure">{percent(self, cycles)}</span>
              <span class="figure">{percent(total, cycles)}</span>
              <span class="figure">{grouped(calls)}</span>
              <span>{name}</span>
            </button>
          ))
        }
      </LongList>
    </>
  );
}

/** Callers lie above what they call. */
function FlameGraph({ link, profile }: ViewProps): JSX.Element {
  const { cycles } = profile;
  const share = (part: number): string => `${(100 * part) / Math.max(1, cycles)}%`;
  return (
    <div class="scroll flames">
      {layOut(profile).map((box) => {
        const { owner, row, start, total } = box;
        return (
          <button
            key={`${row} ${start}`}
            type="button"
            class="flame"
            title={describeBox(box, cycles)}
            style={{ "--row": row, left: share(start), width: share(total), background: fillOf(owner) }}
            onClick={() => owner.address !== undefined && link.show(owner.address)}
          >
            {owner.name}
          </button>
        );
      })}
    </div>
  );
}

function Figures({ table, cycles }: { readonly table: Table; readonly cycles: number }): JSX.Element {
  const { title, headings, nameColumns, rows } = table;
  const classOf = (column: number): string | undefined => (column < nameColumns ? undefined : "figure");
  return (
    <div class="scroll">
      <table aria-label={title}>
        <tr class="faint">
          {headings.map((heading, column) => (
            <th key={heading} class={classOf(column)}>
              {heading}
            </th>
          ))}
        </tr>
        {rows.map((cells, row) => (
          <tr key={row}>
            {cells.map((cell, column) => (
              <td key={column} class={classOf(column)}>
                {typeof cell === "string" ? cell : percent(cell.cycles, cycles)}
              </td>
            ))}
          </tr>
        ))}
      </table>
    </div>
  );
}

const VIEWS: Readonly<Record<string, (props: ViewProps) => JSX.Element>> = {
  Functions,
  "Flame graph": FlameGraph,
  Instructions: ({ profile }) => <Figures table={instructionTable(profile)} cycles={profile.cycles} />,
  "Memory ranges": ({ profile }) => <Figures table={regionTable(profile)} cycles={profile.cycles} />,
};

function summarise(profile: Counts): string {
  const halted = percent(profile.haltedSeconds, profile.seconds);
  return `${grouped(profile.cycles)} cycles, halted ${halted} of the time, deepest stack ${describeStack(profile)}`;
}

export function Profile({ link }: PanelProps): JSX.Element {
  const { measures } = link.remote;
  const [chosen, setChosen] = useState("Functions");
  const profile = useQuery(link, () => measures.profile()).value;
  const View = VIEWS[chosen];
  return (
    <>
      <Bar>
        <select aria-label="View" onChange={({ currentTarget }) => setChosen(currentTarget.value)}>
          {Object.keys(VIEWS).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        <Action label="Refresh" run={() => link.act(() => {})} />
        <Action label="Clear" run={() => link.act(() => measures.restartProfile())} />
        <span class="grows" />
        <Action
          label="Export HTML"
          run={() => link.save("profile.html", () => measures.exportProfile("html"))}
        />
        <Action
          label="speedscope"
          run={() => link.save("speedscope.json", () => measures.exportProfile("json"))}
        />
      </Bar>
      {profile && <div class="row faint">{summarise(profile)}</div>}
      {profile && <View link={link} profile={profile} />}
    </>
  );
}
