#include "shell/calendar.h"

enum { FIRST_YEAR = 2000, FIRST_WEEKDAY = 5, FEBRUARY = 1 };

const char *const MONTH_NAMES[] = {
  "January", "February", "March",     "April",   "May",      "June",
  "July",    "August",   "September", "October", "November", "December",
};
const char *const WEEKDAY_NAMES[] = {
  "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday",
};
static const uint8_t MONTH_DAYS[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

// The clock runs out in 2136, so only one century's year lacks its leap day.
static int leap_days(int year) {
  return year % 4 == 0 && year != 2100;
}

int days_in_month(int year, int month) {
  return MONTH_DAYS[month] + (month == FEBRUARY ? leap_days(year) : 0);
}

Date date_of(uint32_t seconds_since_2000) {
  int days = divide(seconds_since_2000, DAY_SECONDS);
  int seconds = modulo(seconds_since_2000, DAY_SECONDS);
  Date date = {
    .year = FIRST_YEAR,
    .weekday = modulo(days + FIRST_WEEKDAY, WEEK_DAYS),
    .hour = divide(seconds, HOUR_SECONDS),
    .minute = divide(modulo(seconds, HOUR_SECONDS), MINUTE_SECONDS),
    .second = modulo(seconds, MINUTE_SECONDS),
  };
  while (days >= 365 + leap_days(date.year)) days -= 365 + leap_days(date.year++);
  while (days >= days_in_month(date.year, date.month)) days -= days_in_month(date.year, date.month++);
  date.day = days + 1;
  return date;
}

char *append_time(char *end, const Date *date) {
  end = append_number(end, date->hour, 2);
  end = append_text(end, ":");
  return append_number(end, date->minute, 2);
}

char *append_date(char *end, const Date *date) {
  end = append_number(end, date->day, 1);
  end = append_text(end, " ");
  end = append_text(end, MONTH_NAMES[date->month]);
  end = append_text(end, " ");
  return append_number(end, date->year, 4);
}
