import type { Display, Frame } from "../../cores/kit/display.ts";
import { sameBytes } from "../play/same-bytes.ts";
import { grouped } from "../reports/text.ts";
import { encodeScreenshot } from "../screenshot.ts";
import { sha1Of } from "../sha1.ts";
import { type Channel, heldValues, type Subject } from "./channel.ts";
import { Matcher } from "./matcher.ts";
import { both, type Pair, SIDES } from "./pair.ts";

function copyOf(frame: Frame): Frame {
  return { ...frame, dots: frame.dots.slice(), segments: frame.segments.slice() };
}

function sameContrast(first: Frame, second: Frame): boolean {
  return first.clearDarkness === second.clearDarkness && first.setDarkness === second.setDarkness;
}

function sameFrame(first: Frame, second: Frame): boolean {
  const sameLight = first.backlight === second.backlight && sameContrast(first, second);
  return sameLight && sameBytes(first.dots, second.dots) && sameBytes(first.segments, second.segments);
}

function describeDots([old, current]: Pair<Frame>, width: number): string[] {
  let [count, left, right, top, bottom] = [0, width, 0, 0, 0];
  for (const [dot, level] of old.dots.entries()) {
    if (level === current.dots[dot]) continue;
    bottom = Math.floor(dot / width);
    if (count++ === 0) top = bottom;
    left = Math.min(left, dot % width);
    right = Math.max(right, dot % width);
  }
  if (count === 0) return [];
  if (count === 1) return [`the dot at ${left},${top}`];
  return [`${grouped(count)} dots from ${left},${top} to ${right},${bottom}`];
}

function describeFrames(frames: Pair<Frame>, { screen }: Display): string {
  const [old, current] = frames;
  const segments = (screen.segments ?? []).filter((_, at) => old.segments[at] !== current.segments[at]);
  const parts = [...describeDots(frames, screen.width), ...segments.map(({ name }) => `segment ${name}`)];
  if (!sameContrast(old, current)) parts.push("the contrast");
  if (old.backlight !== current.backlight) parts.push("the backlight");
  return parts.length === 0 ? "the picture" : `the picture (${parts.join(", ")})`;
}

/** The dots, segments, contrast and backlight at each LCD refresh. */
export function watchPicture(subjects: Pair<Subject>, displays: Pair<Display>, slack: number): Channel {
  const start = copyOf(displays[0].frame);
  const matcher = new Matcher(start, slack, sameFrame);
  for (const side of SIDES) {
    let shown = start;
    const look = (frame: Frame, tick: number, changed: boolean): void => {
      if (!changed || sameFrame(frame, shown)) return;
      shown = copyOf(frame);
      matcher.report(side, tick - subjects[side].origin, shown);
    };
    look(displays[side].frame, subjects[side].origin, true);
    displays[side].onRefresh(look);
  }
  return {
    settle: (now, final) => matcher.settle(now, final),
    difference() {
      if (matcher.mismatch === undefined) return undefined;
      const { ticks, late } = matcher.mismatch;
      const frames = heldValues(matcher.mismatch);
      const found = both(frames, ({ dots }) => `frame ${sha1Of(dots)}`);
      return { kind: "picture", ticks, late, what: describeFrames(frames, displays[0]), found };
    },
  };
}

/** A PNG of three screens, one under the other: the old, the new, and the dots in which they differ. */
export function encodeComparison([old, current]: Pair<Display>): Uint8Array {
  const { screen } = old;
  const darkest = screen.levels - 1;
  const rule = new Uint8Array(screen.width).fill(darkest);
  const differing = old.frame.dots.map((level, dot) => (level === current.frame.dots[dot] ? 0 : darkest));
  const dots = Uint8Array.from([...old.frame.dots, ...rule, ...current.frame.dots, ...rule, ...differing]);
  return encodeScreenshot({ ...screen, height: dots.length / screen.width }, dots);
}
