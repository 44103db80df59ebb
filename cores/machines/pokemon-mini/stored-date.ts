import { toCalendarDate } from "../../kit/calendar.ts";

/** Games keep the date at the end of the EEPROM, with the seconds counter's value at that date. */
const RECORD_ADDRESS = 0x1ff6;
const COUNTER_SHIFTS = [0, 8, 16];

/** Writes the record for a seconds counter that reads `count` at this date. */
export function storeDate(eeprom: Uint8Array, secondsSince2000: number, count: number): void {
  const { year, month, day, hour, minute, second } = toCalendarDate(secondsSince2000);
  const record = [
    ...COUNTER_SHIFTS.map((shift) => (count >> shift) & 0xff),
    year % 100,
    month,
    day,
    hour,
    minute,
    second,
  ];
  const checksum = record.reduce((sum, byte) => sum + byte, 0) & 0xff;
  eeprom.set([...record, checksum], RECORD_ADDRESS);
}
