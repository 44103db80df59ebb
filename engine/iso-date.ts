import { toSecondsSince2000 } from "../cores/kit/calendar.ts";

const ISO_DATE =
  /^(20\d\d)-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d))?(?:\.\d+)?(?:Z|[+-]\d\d(?::?\d\d)?)?)?$/;

/**
 * Seconds since 2000, or undefined if it is no date from 2000 to 2099. The machines know no time zone, so the
 * time is taken as it is written.
 */
export function readIsoDate(text: string): number | undefined {
  const parts = ISO_DATE.exec(text)?.slice(1);
  if (parts === undefined) return undefined;
  const [year, month, day, hour, minute, second] = parts.map((part = "0") => Number(part));
  return toSecondsSince2000({ year, month, day, hour, minute, second });
}
