// The main loop and the title bar.
#include "shell/app.h"
#include "shell/calendar.h"

enum { CARD_RADIUS = 6 };

static const char GREETING[] = "Pocketcore PDA demo\r\nWhat you send here is echoed.\r\n";

static const Rect TITLE_BAR = {0, 0, SCREEN_WIDTH, TITLE_BAR_HEIGHT};
static const Rect HOME_BUTTON = {0, 0, 100, TITLE_BAR_HEIGHT};
static const Rect HOME_LABEL = {10, 0, 100, TITLE_BAR_HEIGHT};
static const Rect DATE_BOX = {410, 0, 170, TITLE_BAR_HEIGHT};
static const Rect TIME_BOX = {580, 0, 50, TITLE_BAR_HEIGHT};
static const Rect DESK_AREA = {0, TITLE_BAR_HEIGHT, SCREEN_WIDTH, SCREEN_HEIGHT - TITLE_BAR_HEIGHT};

static const App *current_app;
// Where the bar's minute begins.
static uint32_t shown_minute;

// Who has the stroke that the pen is making: a button, the application, or after a change of screen no one.
static Button held_button;
static enum { STROKE_IGNORED, STROKE_ON_BUTTON, STROKE_IN_APP } pen_stroke;

void draw_card(Rect rect) {
  fill_rounded((Rect){rect.x - 1, rect.y - 1, rect.width + 2, rect.height + 4}, CARD_RADIUS + 1, DESK + 1);
  fill_rounded((Rect){rect.x, rect.y, rect.width, rect.height + 1}, CARD_RADIUS, GREY);
  fill_rounded(rect, CARD_RADIUS, WHITE);
}

static void draw_bar_clock(void) {
  uint32_t now = time_now();
  Date date = date_of(now);
  shown_minute = now - date.second;

  char text[32];
  fill_rect(DATE_BOX, DARK);
  append_date(text, &date);
  draw_text(FONT_BODY, text, DATE_BOX, ALIGN_RIGHT, SILVER - 1);
  fill_rect(TIME_BOX, DARK);
  append_time(text, &date);
  draw_text(FONT_BOLD, text, TIME_BOX, ALIGN_RIGHT, WHITE);
}

static void draw_title_bar(void) {
  fill_rect(TITLE_BAR, DARK);
  if (current_app == &LAUNCHER) {
    draw_text(FONT_BOLD, current_app->name, HOME_LABEL, ALIGN_LEFT, WHITE);
  } else {
    fill_rect(HOME_BUTTON, SLATE);
    draw_text(FONT_BODY, TEXT_HOME " Home", HOME_LABEL, ALIGN_LEFT, WHITE);
    draw_text(FONT_SMALL, "Esc", rect_inset(HOME_BUTTON, 7), ALIGN_RIGHT, SILVER - 1);
    add_button((Button){.rect = HOME_BUTTON, .key = KEY_ESCAPE, .style = BUTTON_UNDRAWN});
    draw_text(FONT_BOLD, current_app->name, TITLE_BAR, ALIGN_CENTRE, WHITE);
  }
  draw_bar_clock();
}

void open_app(const App *app) {
  current_app = app;
  pen_stroke = STROKE_IGNORED;
  remove_buttons();
  draw_title_bar();
  fill_rect(DESK_AREA, DESK);
  app->open();
}

static void handle_key(int key) {
  if (key != KEY_ESCAPE && key != KEY_MENU) current_app->key(key);
  else if (current_app != &LAUNCHER) open_app(&LAUNCHER);
}

static void begin_stroke(const Event *event) {
  const Button *button = button_at(event->x, event->y);
  pen_stroke = button != NULL ? STROKE_ON_BUTTON : STROKE_IN_APP;
  if (button == NULL) return;
  held_button = *button;
  draw_button(button, true);
}

// A button acts when the pen is lifted, so sliding off it takes the tap back.
static void end_button_stroke(const Event *event) {
  draw_button(&held_button, false);
  const Button *button = button_at(event->x, event->y);
  if (button != NULL && button->key == held_button.key) handle_key(button->key);
}

static void handle_pen(const Event *event) {
  if (event->kind == EVENT_PEN_DOWN) begin_stroke(event);
  if (pen_stroke == STROKE_IN_APP && current_app->pen != NULL) current_app->pen(event);
  else if (pen_stroke == STROKE_ON_BUTTON && event->kind == EVENT_PEN_UP) end_button_stroke(event);
}

int main(void) {
  screen_start();
  system_start(GREETING);
  open_app(&LAUNCHER);

  for (;;) {
    Event event;
    while (next_event(&event)) {
      if (event.kind == EVENT_KEY) handle_key(event.key);
      else handle_pen(&event);
    }
    current_app->refresh();
    if (time_now() - shown_minute >= MINUTE_SECONDS) draw_bar_clock();
    screen_show();
    system_sleep();
  }
}
