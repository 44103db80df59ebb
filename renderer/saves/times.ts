import { countOf } from "../../engine/reports/text.ts";

const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const UNITS = [
  ["day", DAY],
  ["hour", HOUR],
  ["minute", MINUTE],
] as const;

/** In the two largest units, such as "2 days and 3 hours". */
export function describeDuration(seconds: number): string {
  const first = UNITS.findIndex(([, size]) => seconds >= size);
  if (first < 0) return "under a minute";
  let left = seconds;
  const parts = UNITS.slice(first, first + 2).flatMap(([unit, size]) => {
    const count = Math.floor(left / size);
    left -= count * size;
    return count === 0 ? [] : [countOf(count, unit)];
  });
  return parts.join(" and ");
}

/** Such as "2:05". */
export function describeClock(seconds: number): string {
  return `${Math.floor(seconds / MINUTE)}:${String(seconds % MINUTE).padStart(2, "0")}`;
}

/** With as much of the date as tells it from today. */
export function describeMoment(time: number): string {
  const [date, now] = [new Date(time), new Date()];
  if (date.toDateString() === now.toDateString())
    return `Today, ${date.toLocaleTimeString(undefined, { timeStyle: "short" })}`;
  if (date.getFullYear() !== now.getFullYear())
    return date.toLocaleDateString(undefined, { dateStyle: "medium" });
  return date.toLocaleString(undefined, {
    month: "short",
    day: "numeric",
    hour: "numeric",
    minute: "2-digit",
  });
}
