#include "shell/app.h"

enum { MOST_BUTTONS = 64, CORNER_RADIUS = 4 };

static const struct {
  int face, edge, label;
} GREYS_OF[] = {
  [BUTTON_PLAIN] = {WHITE, GREY, BLACK},
  [BUTTON_SHADED] = {SILVER, SLATE, BLACK},
  [BUTTON_DARK] = {DARK - 1, BLACK, WHITE},
};

static Button buttons[MOST_BUTTONS];
static int button_count;

void remove_buttons(void) {
  button_count = 0;
}

void add_button(Button button) {
  int index = 0;
  while (index < button_count && buttons[index].key != button.key) index++;
  if (index == MOST_BUTTONS) __builtin_trap();
  buttons[index] = button;
  button_count = max(button_count, index + 1);
  draw_button(&button, false);
}

const Button *button_at(int x, int y) {
  for (int index = 0; index < button_count; index++) {
    // The gaps between neighbours count as theirs.
    if (rect_contains(rect_inset(buttons[index].rect, -1), x, y)) return &buttons[index];
  }
  return NULL;
}

void draw_button(const Button *button, bool pressed) {
  if (button->style == BUTTON_UNDRAWN) return;
  Rect face = button->rect;
  face.height--;
  if (pressed) face.y++;

  fill_rect(button->rect, DESK);
  if (!pressed) fill_rounded(button->rect, CORNER_RADIUS, GREYS_OF[button->style].edge);
  fill_rounded(face, CORNER_RADIUS, pressed ? SLATE : GREYS_OF[button->style].face);

  char own_label[2];
  append_character(own_label, button->key);
  const char *label = button->label != NULL ? button->label : own_label;
  draw_text(button->font, label, face, ALIGN_CENTRE, pressed ? WHITE : GREYS_OF[button->style].label);
}
