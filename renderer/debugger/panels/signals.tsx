import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Lane, Stretch } from "../../../engine/signals/analyser.ts";
import { formatDuration, UNKNOWN } from "../../../engine/signals/trace.ts";
import { Action, Bar, Remove, TextField } from "../ui/fields.tsx";
import { type PanelProps, useLiveQuery } from "../ui/query.ts";
import "./signals.css";

const COLUMNS = 800;
const FIRST_SPAN_SECONDS = 0.1;
const NARROWEST_SPAN_TICKS = 16;
const WIDEST_SPAN_SECONDS = 3600;
const ZOOM = 2;
const MOST_RULER_MARKS = 7;
/** A click this many columns from an edge lands on it. */
const SNAP_COLUMNS = 5;
/** Columns that a number needs. */
const LABEL_COLUMNS = 24;
// In a lane that is 20 high.
const [HIGH, LOW] = [4, 16];

function pathOf({ bits, stretches }: Lane): string {
  const steady = stretches.filter(({ value }) => value !== "busy" && value !== UNKNOWN);
  const draw = ({ from, to, value }: Stretch, index: number): string => {
    if (bits > 1) return `M${from} ${HIGH}H${to}V${LOW}H${from}z`;
    const isJoined = steady[index - 1]?.to === from;
    return `${isJoined ? "L" : "M"}${from} ${value === 1 ? HIGH : LOW}H${to}`;
  };
  return steady.map(draw).join("");
}

function Wave({ lane }: { readonly lane: Lane }): JSX.Element {
  const labelled = lane.stretches.filter(({ from, to, value }) => {
    return lane.bits > 1 && value !== "busy" && value !== UNKNOWN && to - from >= LABEL_COLUMNS;
  });
  return (
    <>
      <svg viewBox={`0 0 ${COLUMNS} 20`} preserveAspectRatio="none" aria-hidden="true">
        <path d={pathOf(lane)} />
        {lane.stretches
          .filter(({ value }) => value === "busy")
          .map(({ from, to }) => (
            <rect key={from} x={from} y={HIGH} width={to - from} height={LOW - HIGH} />
          ))}
      </svg>
      {labelled.map(({ from, value }) => (
        <small key={from} style={{ left: `${(100 * from) / COLUMNS}%` }}>
          {value.toString(16).toUpperCase()}
        </small>
      ))}
    </>
  );
}

/** Round times before and after the present, in seconds. */
function Ruler({ from, to }: { readonly from: number; readonly to: number }): JSX.Element {
  const least = (to - from) / MOST_RULER_MARKS;
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
  const marks: number[] = [];
  for (let index = Math.ceil(from / step); index * step < to; index++) marks.push(index * step);
  return (
    <div class="lane ruler faint" aria-hidden="true">
      <span />
      <div class="wave">
        {marks.map((time) => (
          <small key={time} style={{ left: `${(100 * (time - from)) / (to - from)}%` }}>
            {time === 0 ? "now" : `${time < 0 ? "−" : "+"}${formatDuration(Math.abs(time))}`}
          </small>
        ))}
      </div>
    </div>
  );
}

/** The logic analyser. One cursor is where the machine stands; the other is a marker to measure from. */
export function Signals({ link }: PanelProps): JSX.Element {
  const { signals, control } = link.remote;
  const { ticksPerSecond } = link.game.rom.description;
  const [span, setSpan] = useState(FIRST_SPAN_SECONDS * ticksPerSecond);
  /** Absent while the view follows the machine. */
  const [fixedEnd, setFixedEnd] = useState<number | undefined>(undefined);
  const [marker, setMarker] = useState<number | undefined>(undefined);
  const view = useLiveQuery(link, () => signals.view(span, fixedEnd, COLUMNS), [span, fixedEnd]);
  if (view === undefined) return <Bar>{null}</Bar>;

  const { start, end, now, lanes } = view;
  const duration = (ticks: number): string => formatDuration(Math.abs(ticks) / ticksPerSecond);
  const left = (tick: number): string => `${(100 * (tick - start)) / (end - start)}%`;

  function zoom(factor: number): void {
    const next = Math.min(
      WIDEST_SPAN_SECONDS * ticksPerSecond,
      Math.max(NARROWEST_SPAN_TICKS, span * factor),
    );
    const centre = now >= start && now <= end ? now : (start + end) / 2;
    if (fixedEnd !== undefined) setFixedEnd(centre + ((end - centre) * next) / span);
    setSpan(next);
  }

  function choose(name: string, { currentTarget, clientX, shiftKey, detail }: MouseEvent): void {
    const box = (currentTarget as HTMLElement).getBoundingClientRect();
    // From the keyboard, it is the edge nearest to the middle.
    const share = detail === 0 ? 0.5 : (clientX - box.left) / box.width;
    const reach = (end - start) * (detail === 0 ? 0.5 : SNAP_COLUMNS / COLUMNS);
    link.act(async () => {
      const tick = await signals.snap(name, Math.round(start + share * (end - start)), reach);
      setFixedEnd(end);
      if (shiftKey) setMarker(tick);
      else await control.goToTick(tick);
    });
  }

  return (
    <>
      <Bar onSubmit={(field, clear) => link.act(() => signals.add(field("line")).then(clear))}>
        <Action label="Zoom in" run={() => zoom(1 / ZOOM)} />
        <Action label="Zoom out" run={() => zoom(ZOOM)} />
        <Action label="Earlier" run={() => setFixedEnd(end - span / 2)} />
        <Action label="Later" run={() => setFixedEnd(end + span / 2)} />
        <Action label="Now" run={() => setFixedEnd(undefined)} />
        <TextField name="line" label="Add memory: lives[3:0]" />
      </Bar>
      <output class="row faint" aria-label="Time shown">
        {duration(span)} wide. A click goes to that moment.{" "}
        {marker === undefined ? "Shift+click sets a marker." : `${duration(now - marker)} from the marker.`}
      </output>
      <div class="lanes">
        <Ruler from={(start - now) / ticksPerSecond} to={(end - now) / ticksPerSecond} />
        {lanes.length === 0 && <p class="faint">No signal has changed since the debugger was opened.</p>}
        {lanes.map((lane) => (
          <div key={lane.name} class="lane">
            <span title={lane.name}>{lane.name}</span>
            {lane.added && <Remove label={lane.name} run={() => link.act(() => signals.remove(lane.name))} />}
            <span class="faint">{lane.value.toString(16).toUpperCase()}</span>
            <button
              type="button"
              class="wave"
              aria-label={`Go to a moment of ${lane.name}`}
              onClick={(event) => choose(lane.name, event)}
            >
              <Wave lane={lane} />
              <i style={{ left: left(now) }} />
              {marker !== undefined && <i class="marker" style={{ left: left(marker) }} />}
            </button>
          </div>
        ))}
      </div>
    </>
  );
}
