import { expect, test } from "vitest";
import type { Pda, Point } from "./pda.ts";

import { startPda } from "./pda.ts";

const BLACK = 15;

function openClock(date: string): Pda {
  const pda = startPda(date);
  pda.press("4");
  return pda;
}

/** Without the seconds, which run on while the test does. */
function reading(pda: Pda): string {
  return `${pda.text("clock_date")} ${pda.text("clock_figures").slice(0, 5)}`;
}

test.each([
  ["2000-01-01T00:00:00", "1 January 2000 00:00"],
  ["2024-02-29T13:45:00", "29 February 2024 13:45"],
  ["2100-03-01T09:05:00", "1 March 2100 09:05"],
])("at %s it reads %s, and marks the day under its weekday", (date, expected) => {
  const pda = openClock(date);
  expect(reading(pda)).toBe(expected);
  const day = new Date(`${date}Z`);
  const column = (day.getUTCDay() + 6) % 7;
  const row = Math.ceil((day.getUTCDate() - 1 - column) / 7);
  expect(pda.grey([445 + 26 * column, 97 + 24 * row])).toBe(13);
});

test("it runs, into the next year", () => {
  const pda = openClock("2025-12-31T23:59:57");
  const barClock = pda.area([410, 0], 230, 24);
  pda.emulator.runUntil(pda.emulator.toTicks(5.5));
  expect(pda.text("clock_figures")).toBe("00:00:02");
  expect(pda.text("clock_date")).toBe("1 January 2026");
  expect(pda.area([410, 0], 230, 24)).not.toEqual(barClock);
});

test("at three o'clock the hands point right and up", () => {
  const pda = openClock("2026-06-01T15:00:00");
  const ends: Point[] = [
    [150, 132],
    [109, 92],
    [70, 132],
    [110, 172],
  ];
  expect(ends.map((point) => pda.grey(point))).toEqual([BLACK, BLACK, 0, 0]);
});

test("keys and buttons set it, but not to before 2000", () => {
  const pda = openClock("2000-01-01T00:00:00");
  pda.type("DddhhhHm");
  expect(reading(pda)).toBe("3 January 2000 02:01");
  pda.tap([256, 162], [390, 218]);
  expect(reading(pda)).toBe("2 January 2000 02:02");
});
