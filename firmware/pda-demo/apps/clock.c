// The real-time clock as a dial, in figures and on a calendar, with buttons to set it.
#include "graphics/stroke.h"
#include "shell/app.h"
#include "shell/calendar.h"

enum {
  DIAL_X = 110,
  DIAL_Y = 132,
  DIAL_RADIUS = 98,
  NUMERAL_RADIUS = 70,
  // The hands stay within this, so that only it is redrawn as they move.
  HANDS_RADIUS = 82,
  HOUR_STEPS = TURN / 12,
  SETTER_TOP = 150,
  SETTER_PITCH = 28,
  CELL_WIDTH = 26,
  CELL_HEIGHT = 24,
};

static const Rect FIGURES = {222, 40, 202, 46};
static const Rect DAY_BOX = {222, 92, 202, 46};
static const Rect MONTH_CARD = {434, 32, 198, 200};

// The letter moves the clock on, and its capital moves it back.
static const struct {
  const char *name;
  int key, seconds;
} SETTERS[] = {
  {"Day", 'd', DAY_SECONDS},
  {"Hour", 'h', HOUR_SECONDS},
  {"Minute", 'm', MINUTE_SECONDS},
};

static char clock_figures[sizeof "00:00:00"];
static char clock_date[sizeof "30 September 2000"];
static uint32_t shown_time;
static bool nothing_shown;

// `sixtieths` of a step let the hour and minute hands creep.
static Point on_dial(int step, int sixtieths, int radius) {
  int x = sine(step) * (60 - sixtieths) + sine(step + 1) * sixtieths;
  int y = cosine(step) * (60 - sixtieths) + cosine(step + 1) * sixtieths;
  return (Point){
    DIAL_X * FINE + (divide_signed(x * radius * FINE, 60) >> SINE_SHIFT),
    DIAL_Y * FINE - (divide_signed(y * radius * FINE, 60) >> SINE_SHIFT),
  };
}

static void draw_spoke(int step, int sixtieths, int inner, int outer, int radius, int grey) {
  Point from = on_dial(step, sixtieths, inner);
  screen_touch(stroke(&CANVAS, from, on_dial(step, sixtieths, outer), radius, grey));
}

static void draw_rim(void) {
  fill_disc(DIAL_X, DIAL_Y + 2, DIAL_RADIUS + 1, SILVER);
  fill_disc(DIAL_X, DIAL_Y, DIAL_RADIUS, DARK);
  fill_disc(DIAL_X, DIAL_Y, DIAL_RADIUS - 4, WHITE);
  for (int step = 0; step < TURN; step++) {
    if (modulo(step, HOUR_STEPS) == 0) draw_spoke(step, 0, HANDS_RADIUS + 3, DIAL_RADIUS - 8, FINE, BLACK);
    else draw_spoke(step, 0, HANDS_RADIUS + 6, DIAL_RADIUS - 8, FINE / 2, GREY + 1);
  }
}

static void draw_hands(const Date *date) {
  fill_disc(DIAL_X, DIAL_Y, HANDS_RADIUS, WHITE);
  for (int hour = 1; hour <= 12; hour++) {
    char numeral[3];
    append_number(numeral, hour, 1);
    Point at = on_dial(hour * HOUR_STEPS, 0, NUMERAL_RADIUS);
    draw_text(FONT_BOLD, numeral, (Rect){at.x / FINE - 10, at.y / FINE - 10, 20, 20}, ALIGN_CENTRE, DARK);
  }

  int hour_sixtieths = (date->hour * 60 + date->minute) * HOUR_STEPS;
  draw_spoke(divide(hour_sixtieths, 60), modulo(hour_sixtieths, 60), 0, 46, 3 * FINE, BLACK);
  draw_spoke(date->minute, date->second, 0, 72, 2 * FINE, BLACK);
  fill_disc(DIAL_X, DIAL_Y, 6, BLACK);
  draw_spoke(date->second, 0, -16, HANDS_RADIUS - 4, FINE * 3 / 4, GREY + 1);
  fill_disc(DIAL_X, DIAL_Y, 3, GREY + 1);
}

static void draw_figures(const Date *date) {
  append_number(append_text(append_time(clock_figures, date), ":"), date->second, 2);
  fill_rect(FIGURES, DESK);
  draw_text(FONT_DISPLAY, clock_figures, FIGURES, ALIGN_CENTRE, BLACK);
}

static void draw_day(const Date *date) {
  append_date(clock_date, date);
  fill_rect(DAY_BOX, DESK);
  Rect line = {DAY_BOX.x, DAY_BOX.y, DAY_BOX.width, DAY_BOX.height / 2};
  draw_text(FONT_TITLE, WEEKDAY_NAMES[date->weekday], line, ALIGN_CENTRE, BLACK);
  line.y += line.height;
  draw_text(FONT_BODY, clock_date, line, ALIGN_CENTRE, DARK);
}

// Row 0 holds the weekdays' initials.
static Rect calendar_cell(int row, int weekday) {
  int x = MONTH_CARD.x + 8 + weekday * CELL_WIDTH;
  return (Rect){x, MONTH_CARD.y + 29 + row * CELL_HEIGHT, CELL_WIDTH, CELL_HEIGHT};
}

static void draw_month(const Date *date) {
  char text[4];
  fill_rect(rect_inset(MONTH_CARD, 4), WHITE);
  Rect heading = {MONTH_CARD.x, MONTH_CARD.y + 6, MONTH_CARD.width, 22};
  draw_text(FONT_BOLD, MONTH_NAMES[date->month], heading, ALIGN_CENTRE, BLACK);
  for (int weekday = 0; weekday < WEEK_DAYS; weekday++) {
    append_character(text, WEEKDAY_NAMES[weekday][0]);
    draw_text(FONT_SMALL, text, calendar_cell(0, weekday), ALIGN_CENTRE, SLATE);
  }

  int place = modulo(5 * WEEK_DAYS + date->weekday - (date->day - 1), WEEK_DAYS);
  for (int day = 1; day <= days_in_month(date->year, date->month); day++, place++) {
    Rect cell = calendar_cell(1 + divide(place, WEEK_DAYS), modulo(place, WEEK_DAYS));
    bool today = day == date->day;
    if (today) fill_rounded(rect_inset(cell, 1), 6, DARK);
    append_number(text, day, 1);
    draw_text(FONT_BODY, text, cell, ALIGN_CENTRE, today ? WHITE : DARK);
  }
}

static int capital_of(int letter) {
  return letter - 'a' + 'A';
}

static void clock_open(void) {
  draw_rim();
  draw_card(MONTH_CARD);
  for (int index = 0; index < COUNT(SETTERS); index++) {
    int key = SETTERS[index].key;
    Rect row = {FIGURES.x + 16, SETTER_TOP + index * SETTER_PITCH, FIGURES.width - 32, SETTER_PITCH - 3};
    Rect back = {row.x, row.y, 36, row.height};
    Rect on = {row.x + row.width - back.width, row.y, back.width, row.height};
    add_button((Button){back, capital_of(key), BUTTON_PLAIN, FONT_BOLD, "-"});
    add_button((Button){on, key, BUTTON_PLAIN, FONT_BOLD, "+"});

    // The underlined initial is the key.
    const char *name = SETTERS[index].name;
    draw_text(FONT_BODY, name, row, ALIGN_CENTRE, DARK);
    int left = row.x + (row.width - text_width(FONT_BODY, name)) / 2;
    fill_rect((Rect){left, row.y + 20, character_width(FONT_BODY, name[0]) - 2, 1}, SLATE);
  }
  nothing_shown = true;
}

static void clock_key(int key) {
  for (int index = 0; index < COUNT(SETTERS); index++) {
    uint32_t now = time_now();
    uint32_t step = SETTERS[index].seconds;
    if (key == SETTERS[index].key && now <= UINT32_MAX - step) time_set(now + step);
    if (key == capital_of(SETTERS[index].key) && now >= step) time_set(now - step);
  }
}

static void clock_refresh(void) {
  uint32_t now = time_now();
  if (now == shown_time && !nothing_shown) return;
  Date date = date_of(now);
  draw_hands(&date);
  draw_figures(&date);
  if (nothing_shown || divide(now, DAY_SECONDS) != divide(shown_time, DAY_SECONDS)) {
    draw_day(&date);
    draw_month(&date);
  }
  shown_time = now;
  nothing_shown = false;
}

const App CLOCK = {
  .name = "Clock",
  .summary = "Time and calendar",
  .icon = "M10 0 A20 10 U10 20 A0 10 U10 0 M10 4 V10 L14 13",
  .open = clock_open,
  .key = clock_key,
  .refresh = clock_refresh,
};
