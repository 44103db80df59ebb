#include "graphics/shape.h"
#include "shell/app.h"

enum {
  APP_COUNT = 4,
  CARD_LEFT = 20,
  CARD_TOP = 42,
  CARD_WIDTH = 138,
  CARD_HEIGHT = 148,
  CARD_PITCH = 154,
  TILE_SIZE = 72,
  TILE_RADIUS = 16,
  RAMP_HEIGHT = 5,
};

static const App *const APPS[APP_COUNT] = {&NOTES, &SKETCH, &CALCULATOR, &CLOCK};
static const Pen ICON_PEN = {.scale = 34, .radius = 17};
static const Rect HINT_BOX = {0, 203, SCREEN_WIDTH, 24};
static const char HINT[] = "Tap a card or press its number    " TEXT_BULLET "    " TEXT_LEFT " " TEXT_RIGHT
                           " and Enter work too    " TEXT_BULLET "    Fn+Space for the backlight";

static Surface icons[APP_COUNT];
static int chosen, shown_chosen;

static Rect card_of(int index) {
  return (Rect){CARD_LEFT + index * CARD_PITCH, CARD_TOP, CARD_WIDTH, CARD_HEIGHT};
}

static void draw_icon(int index, Rect tile, int grey) {
  Surface *icon = &icons[index];
  if (icon->dots == NULL) *icon = make_shape(APPS[index]->icon, ICON_UNITS, ICON_UNITS, ICON_PEN);
  int margin = (TILE_SIZE - shape_extent(ICON_PEN, ICON_UNITS)) / 2;
  stamp_shape(icon, tile.x + margin, tile.y + margin, grey);
}

static void draw_app(int index) {
  Rect card = card_of(index);
  bool is_chosen = index == chosen;
  fill_rect(rect_inset(card, -3), DESK);
  if (is_chosen) {
    fill_rounded(rect_inset(card, -2), 8, DARK);
    fill_rounded(card, 6, WHITE);
  } else {
    draw_card(card);
  }

  Rect tile = {card.x + (CARD_WIDTH - TILE_SIZE) / 2, card.y + 16, TILE_SIZE, TILE_SIZE};
  fill_rounded(tile, TILE_RADIUS, is_chosen ? DARK : LIGHT);
  draw_icon(index, tile, is_chosen ? WHITE : DARK);

  char number[2];
  append_number(number, index + 1, 1);
  draw_text(FONT_BODY, number, (Rect){card.x + 9, card.y + 8, 10, 12}, ALIGN_LEFT, GREY);
  const App *app = APPS[index];
  draw_text(FONT_TITLE, app->name, (Rect){card.x, card.y + 98, CARD_WIDTH, 20}, ALIGN_CENTRE, BLACK);
  draw_text(FONT_SMALL, app->summary, (Rect){card.x, card.y + 123, CARD_WIDTH, 14}, ALIGN_CENTRE, SLATE);
}

static void draw_grey_ramp(void) {
  int step = SCREEN_WIDTH / GREYS;
  for (int grey = 0; grey < GREYS; grey++) {
    fill_rect((Rect){grey * step, SCREEN_HEIGHT - RAMP_HEIGHT, step, RAMP_HEIGHT}, grey);
  }
}

static void launcher_open(void) {
  for (int index = 0; index < APP_COUNT; index++) {
    draw_app(index);
    add_button((Button){.rect = card_of(index), .key = '1' + index, .style = BUTTON_UNDRAWN});
  }
  shown_chosen = chosen;
  draw_text(FONT_SMALL, HINT, HINT_BOX, ALIGN_CENTRE, DARK);
  draw_grey_ramp();
}

static void launcher_key(int key) {
  bool is_number = key >= '1' && key < '1' + APP_COUNT;
  if (is_number) chosen = key - '1';
  if (key == KEY_LEFT) chosen = (chosen + APP_COUNT - 1) % APP_COUNT;
  if (key == KEY_RIGHT || key == KEY_TAB) chosen = (chosen + 1) % APP_COUNT;
  if (is_number || key == KEY_ENTER) open_app(APPS[chosen]);
}

static void launcher_refresh(void) {
  if (chosen == shown_chosen) return;
  draw_app(shown_chosen);
  draw_app(chosen);
  shown_chosen = chosen;
}

const App LAUNCHER = {
  .name = "Pocketcore",
  .open = launcher_open,
  .key = launcher_key,
  .refresh = launcher_refresh,
};
