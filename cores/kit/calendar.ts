/** Dates from 2000 to 2099, in which every fourth year is a leap year. There is no time zone. */

const FIRST_YEAR = 2000;
const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const FEBRUARY = 2;

/** Months and days count from 1. */
export interface CalendarDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
}

function daysInMonth(year: number, month: number): number {
  return MONTH_DAYS[month - 1] + (month === FEBRUARY && year % 4 === 0 ? 1 : 0);
}

/** Undefined for a day or a time that does not exist. */
export function toSecondsSince2000({
  year,
  month,
  day,
  hour,
  minute,
  second,
}: CalendarDate): number | undefined {
  if (!(day >= 1 && day <= daysInMonth(year, month)) || hour >= 24 || minute >= 60 || second >= 60)
    return undefined;
  let days = day - 1;
  for (let pastYear = FIRST_YEAR; pastYear <= year; pastYear++) {
    const months = pastYear < year ? MONTH_DAYS.length : month - 1;
    for (let pastMonth = 1; pastMonth <= months; pastMonth++) days += daysInMonth(pastYear, pastMonth);
  }
  return days * DAY + hour * HOUR + minute * MINUTE + second;
}

export function toCalendarDate(secondsSince2000: number): CalendarDate {
  const seconds = Math.max(0, Math.floor(secondsSince2000));
  let [year, month, days] = [FIRST_YEAR, 1, Math.floor(seconds / DAY)];
  while (days >= daysInMonth(year, month)) {
    days -= daysInMonth(year, month);
    month = (month % MONTH_DAYS.length) + 1;
    if (month === 1) year++;
  }
  const hour = Math.floor((seconds % DAY) / HOUR);
  const minute = Math.floor((seconds % HOUR) / MINUTE);
  return { year, month, day: days + 1, hour, minute, second: seconds % MINUTE };
}
