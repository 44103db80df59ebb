/** Games keep the date at the end of the EEPROM, with the seconds counter's value at that date. */
const RECORD_ADDRESS = 0x1ff6;
const COUNTER_AT_ZERO = [0, 0, 0];

const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const FEBRUARY = 1;

/** From 2000 to 2099, every fourth year is a leap year. */
function daysInMonth(year: number, month: number): number {
  return MONTH_DAYS[month] + (month === FEBRUARY && year % 4 === 0 ? 1 : 0);
}

/** Writes the record for a seconds counter that starts from 0 at this date. */
export function storeDate(eeprom: Uint8Array, secondsSince2000: number): void {
  let day = Math.floor(secondsSince2000 / DAY);
  let month = 0;
  let year = 0;
  while (day >= daysInMonth(year, month)) {
    day -= daysInMonth(year, month);
    month = (month + 1) % MONTH_DAYS.length;
    if (month === 0) year++;
  }
  const hour = Math.floor((secondsSince2000 % DAY) / HOUR);
  const minute = Math.floor((secondsSince2000 % HOUR) / MINUTE);
  const record = [
    ...COUNTER_AT_ZERO,
    year % 100,
    month + 1,
    day + 1,
    hour,
    minute,
    secondsSince2000 % MINUTE,
  ];
  const checksum = record.reduce((sum, byte) => sum + byte, 0) & 0xff;
  eeprom.set([...record, checksum], RECORD_ADDRESS);
}
