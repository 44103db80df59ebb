import type { JSX } from "preact";
import { costliestFunctions } from "../../../engine/profile/profile.ts";
import { grouped, percent } from "../../../engine/reports/text.ts";
import { Action, Bar } from "../ui/fields.tsx";
import { LongList } from "../ui/long-list.tsx";
import { type PanelProps, useQuery } from "../ui/query.ts";

export function Profile({ link }: PanelProps): JSX.Element {
  const { measures } = link.remote;
  const profile = useQuery(link, () => measures.profile()).value;
  const functions = profile === undefined ? [] : costliestFunctions(profile);
  const cycles = profile?.cycles ?? 0;
  return (
    <>
      <Bar>
        <Action label="Refresh" run={() => link.act(() => {})} />
        <Action label="Clear" run={() => link.act(() => measures.restartProfile())} />
        <span class="grows faint">
          {profile && `${grouped(cycles)} cycles, deepest stack ${grouped(profile.deepestStack.cells)}`}
        </span>
        <Action
          label="Export flame graph"
          run={() => link.save("profile.html", () => measures.exportProfile("html"))}
        />
        <Action
          label="speedscope"
          run={() => link.save("speedscope.json", () => measures.exportProfile("json"))}
        />
      </Bar>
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
