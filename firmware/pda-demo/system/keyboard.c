// The UK keyboard: eight columns of seven keys.
#include "system/drivers.h"

enum {
  COLUMNS = 8,
  ROWS = 7,
  MODIFIER_ROW = 1 << 6,
  FN_COLUMN = 5,
  RIGHT_SHIFT_COLUMN = 6,
  LEFT_SHIFT_COLUMN = 7,
  CLICK_HZ = 2000,
  REPEAT_DELAY_TICKS = TICK_HZ * 6 / 10,
  REPEAT_TICKS = TICK_HZ / 20,
};

static const uint8_t MATRIX[COLUMNS][ROWS] = {
  {'6', '5', '4', '3', '2', '1'},
  {'\'', KEY_DELETE, '0', '9', '8', '7'},
  {'y', 't', 'r', 'e', 'w', 'q', KEY_ESCAPE},
  {KEY_ENTER, 'l', 'p', 'o', 'i', 'u', KEY_MENU},
  {'g', 'f', 'd', 's', 'a', KEY_TAB},
  {KEY_DOWN, '.', 'm', 'k', 'j', 'h'},
  {'n', 'b', 'v', 'c', 'x', 'z'},
  {KEY_RIGHT, KEY_LEFT, ',', KEY_UP, ' '},
};

// Pairs of a key and what it gives with the modifier.
static const char WITH_SHIFT[] = "1!" "2\"" "3\xA3" "4$" "5%" "6^" "7&" "8*" "9(" "0)" "'~" ",/" ".?";
static const char WITH_FN[] = "1_" "2#" "3\\" "4@" "5<" "6>" "7[" "8]" "9{" "0}" "i+" "o-" "p=" "l;" "':";

static uint8_t held[COLUMNS];
static bool any_held;
static struct {
  int key, column, row, ticks_left;
} repeat;

static int look_up(const char *pairs, int key) {
  for (; *pairs != '\0'; pairs += 2) {
    if (pairs[0] == key) return pairs[1];
  }
  return key;
}

static void press(int column, int row) {
  int key = MATRIX[column][row];
  if (key == KEY_NONE) return;
  buzzer_click(CLICK_HZ);

  bool fn = held[FN_COLUMN] & MODIFIER_ROW;
  bool shift = (held[LEFT_SHIFT_COLUMN] | held[RIGHT_SHIFT_COLUMN]) & MODIFIER_ROW;
  if (fn && key == ' ') {
    PCDR ^= PCDR_BACKLIGHT;
    return;
  }
  if (fn) key = look_up(WITH_FN, key);
  else if (shift) key = key >= 'a' && key <= 'z' ? key - 'a' + 'A' : look_up(WITH_SHIFT, key);

  post_event((Event){.kind = EVENT_KEY, .key = key});
  repeat.key = key;
  repeat.column = column;
  repeat.row = row;
  repeat.ticks_left = REPEAT_DELAY_TICKS;
}

static void repeat_held_key(void) {
  if (!(held[repeat.column] >> repeat.row & 1)) repeat.key = KEY_NONE;
  if (repeat.key == KEY_NONE || --repeat.ticks_left > 0) return;
  repeat.ticks_left = REPEAT_TICKS;
  post_event((Event){.kind = EVENT_KEY, .key = repeat.key});
}

static uint8_t read_rows(int scan) {
  SYSCON = (SYSCON & ~SYSCON_SCAN) | scan;
  return PADR & PADR_KEY_ROWS;
}

// Returns whether the matrix stood still while it was read. If not, a key may be seen without its modifier.
static bool read_matrix(uint8_t rows[COLUMNS]) {
  for (int column = 0; column < COLUMNS; column++) rows[column] = read_rows(SYSCON_SCAN_COLUMN_0 + column);
  for (int column = 0; column < COLUMNS; column++) {
    if (rows[column] != read_rows(SYSCON_SCAN_COLUMN_0 + column)) return false;
  }
  return true;
}

void keyboard_tick(void) {
  if (!any_held && read_rows(0) == 0) return;

  uint8_t rows[COLUMNS];
  while (!read_matrix(rows)) continue;

  uint8_t pressed[COLUMNS];
  any_held = false;
  for (int column = 0; column < COLUMNS; column++) {
    pressed[column] = rows[column] & ~held[column];
    held[column] = rows[column];
    if (rows[column] != 0) any_held = true;
  }
  repeat_held_key();
  for (int column = 0; column < COLUMNS; column++) {
    for (int row = 0; pressed[column] >> row != 0; row++) {
      if (pressed[column] >> row & 1) press(column, row);
    }
  }
}
