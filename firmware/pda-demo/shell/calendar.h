#pragma once

#include "system/runtime.h"

enum { MINUTE_SECONDS = 60, HOUR_SECONDS = 3600, DAY_SECONDS = 86400, WEEK_DAYS = 7 };

typedef struct {
  int year;
  int month;   // 0 is January
  int day;     // from 1
  int weekday; // 0 is Monday
  int hour, minute, second;
} Date;

extern const char *const MONTH_NAMES[];
extern const char *const WEEKDAY_NAMES[];

Date date_of(uint32_t seconds_since_2000);
int days_in_month(int year, int month);

// "14:05" and "21 December 2026", in the manner of append_text().
char *append_time(char *end, const Date *date);
char *append_date(char *end, const Date *date);
