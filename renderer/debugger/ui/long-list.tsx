import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** As `.row` in the style sheet. */
const ROW_PIXELS = 20;
/** Browsers cap an element's height, so beyond this the scroll bar moves by more than a row's height. */
const MAX_PIXELS = 4_000_000;
const ROWS_NEAR_END = 20;

interface LongListProps {
  readonly label: string;
  readonly length: number;
  /** Each new object brings its row into view. Without a `place`, a row that is well in view stays put. */
  readonly reveal?: { readonly index: number; readonly place?: "top" | "middle" };
  /** The user has scrolled near to either end, with this row at the top. */
  readonly onNearEnd?: (first: number) => void;
  readonly children: (first: number, count: number) => ComponentChildren;
}

/** Scrolls any number of rows, and draws only those in view. */
export function LongList({ label, length, reveal, onNearEnd, children }: LongListProps): JSX.Element {
  const scroller = useRef<HTMLElement>(null);
  const placedAt = useRef(0);
  const [wanted, setWanted] = useState(0);
  const [height, setHeight] = useState(0);
  const fitting = Math.floor(height / ROW_PIXELS);
  const last = Math.max(0, length - fitting);
  const clamp = (row: number): number => Math.max(0, Math.min(last, row));
  const first = Math.round(clamp(wanted));
  const travel = Math.min(last * ROW_PIXELS, MAX_PIXELS);

  useLayoutEffect(() => {
    const element = scroller.current as HTMLElement;
    const observer = new ResizeObserver(() => setHeight(element.clientHeight));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    if (reveal === undefined || height === 0) return;
    const { index, place } = reveal;
    if (place === "top") setWanted(index);
    else if (place === "middle" || index < first || index >= first + fitting - 1)
      setWanted(index - Math.floor(fitting / 2));
  }, [reveal, height === 0]);
  useLayoutEffect(() => {
    const element = scroller.current as HTMLElement;
    element.scrollTop = last === 0 ? 0 : (clamp(wanted) / last) * travel;
    placedAt.current = element.scrollTop;
  }, [wanted, last, height]);

  function noteEnd(row: number): void {
    if (row < ROWS_NEAR_END || row > last - ROWS_NEAR_END) onNearEnd?.(Math.round(clamp(row)));
  }
  function scroll(): void {
    const { scrollTop } = scroller.current as HTMLElement;
    if (scrollTop === placedAt.current || height === 0 || travel === 0) return;
    setWanted((scrollTop / travel) * last);
    noteEnd((scrollTop / travel) * last);
  }
  function wheel(event: WheelEvent): void {
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY) || event.shiftKey || event.ctrlKey) return;
    event.preventDefault();
    const rows = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY / ROW_PIXELS : event.deltaY;
    setWanted((row) => clamp(clamp(row) + rows));
    noteEnd(first + rows);
  }
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section class="scroll" ref={scroller} aria-label={label} tabIndex={0} onScroll={scroll} onWheel={wheel}>
      <div style={{ height: `${travel + height}px` }}>
        <div class="long-rows" style={{ height: `${height}px` }}>
          {children(first, Math.min(fitting + 1, length - first))}
        </div>
      </div>
    </section>
  );
}
