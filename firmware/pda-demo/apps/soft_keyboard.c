#include "apps/soft_keyboard.h"

#include "shell/app.h"

enum { TOP = 60, KEY_PITCH = 24, ROW_PITCH = 35, GAP = 2, SHIFT_ROW = 3, SPACE_ROW = 4 };

static const char *const ROWS[] = {"1234567890", "qwertyuiop", "asdfghjkl'", " zxcvbnm", " ,    .?"};

static bool shifted;

static Rect keys_at(int row, int column, int span) {
  int x = SOFT_KEYBOARD_LEFT + column * KEY_PITCH;
  return (Rect){x, TOP + row * ROW_PITCH, span * KEY_PITCH - GAP, ROW_PITCH - GAP - 1};
}

static void set_shift(bool on) {
  shifted = on;
  ButtonStyle style = on ? BUTTON_DARK : BUTTON_SHADED;
  add_button((Button){keys_at(SHIFT_ROW, 0, 1), KEY_SHIFT, style, FONT_BODY, NULL});
}

void soft_keyboard_open(void) {
  for (int row = 0; row < COUNT(ROWS); row++) {
    for (int column = 0; ROWS[row][column] != '\0'; column++) {
      int key = ROWS[row][column];
      if (key != ' ') add_button((Button){keys_at(row, column, 1), key, BUTTON_PLAIN, FONT_BODY, NULL});
    }
  }
  set_shift(false);
  add_button((Button){keys_at(SHIFT_ROW, 8, 2), KEY_DELETE, BUTTON_SHADED, FONT_BODY, NULL});
  add_button((Button){keys_at(SPACE_ROW, 0, 1), '-', BUTTON_PLAIN, FONT_BODY, NULL});
  add_button((Button){keys_at(SPACE_ROW, 2, 4), ' ', BUTTON_PLAIN, FONT_SMALL, "space"});
  add_button((Button){keys_at(SPACE_ROW, 8, 2), KEY_ENTER, BUTTON_DARK, FONT_BODY, NULL});
}

int soft_keyboard_apply(int key) {
  if (key == KEY_SHIFT) set_shift(!shifted);
  if (!shifted || key < 'a' || key > 'z') return key;
  set_shift(false);
  return key - 'a' + 'A';
}
