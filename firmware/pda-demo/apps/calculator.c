// A desk calculator with a tape: operations apply from left to right.
#include "apps/decimal.h"
#include "shell/app.h"

enum {
  KEYPAD_LEFT = 358,
  KEYPAD_TOP = 32,
  KEY_WIDTH = 56,
  KEY_HEIGHT = 51,
  KEY_GAP = 5,
  TAPE_LINES = 5,
  TAPE_LINE_HEIGHT = 21,
  TAPE_TEXT_SIZE = 3 * DECIMAL_TEXT_SIZE + 6,
  KEY_CLEAR = 'c',
  KEY_NEGATE = 'n',
};

typedef struct {
  int key;
  const char *sign;
  Decimal (*apply)(Decimal a, Decimal b);
} Operation;

static const Operation OPERATIONS[] = {
  {'/', TEXT_DIVIDE, decimal_divide},
  {'*', TEXT_TIMES, decimal_multiply},
  {'-', "-", decimal_subtract},
  {'+', "+", decimal_add},
};
static const char *const DIGIT_ROWS[] = {"789", "456", "123", "0."};

static const Rect CARD = {8, 32, 340, 200};
static const Rect TAPE = {16, 38, 324, TAPE_LINES * TAPE_LINE_HEIGHT};
static const Rect PANEL = {14, 150, 328, 76};
static const Rect PENDING_BOX = {24, 156, 306, 16};
static const Rect READOUT_BOX = {24, 178, 306, 40};

// The number in the readout: as typed while `typing`, and otherwise `value` rounded.
static char readout[DECIMAL_TEXT_SIZE];
static Decimal value;
static bool typing;

static const Operation *pending;
static Decimal left_operand;
// From an operation's key until its second number begins, another operation replaces it.
static bool awaiting_operand;

// The newest line comes first.
static char tape[TAPE_LINES][TAPE_TEXT_SIZE];
static bool readout_changed, tape_changed;

static void set_value(Decimal result) {
  value = result;
  typing = false;
  append_decimal(readout, value);
}

static void clear(void) {
  pending = NULL;
  set_value((Decimal){0});
}

static char *append_pending(char *end) {
  end = append_text(append_decimal(end, left_operand), " ");
  return append_text(append_text(end, pending->sign), " ");
}

static void finish_operation(void) {
  if (pending == NULL) {
    set_value(value);
    return;
  }
  memmove(tape[1], tape[0], sizeof tape - sizeof tape[0]);
  char *end = append_text(append_decimal(append_pending(tape[0]), value), " = ");
  set_value(pending->apply(left_operand, value));
  append_text(end, readout);
  pending = NULL;
  tape_changed = true;
}

static void begin_operation(const Operation *operation) {
  if (!awaiting_operand || pending == NULL) finish_operation();
  if (value.invalid) return;
  pending = operation;
  left_operand = value;
  awaiting_operand = true;
}

static void edit_number(int key) {
  if (!typing) append_text(readout, "0");
  char *first = readout[0] == '-' ? readout + 1 : readout;
  char *end = first;
  bool has_point = false;
  for (; *end != '\0'; end++) has_point |= *end == '.';

  if (key == KEY_DELETE) append_text(end - 1, end - first == 1 ? "0" : "");
  else if (key == '.') append_text(end, has_point ? "" : ".");
  else if (end - first == 1 && *first == '0') append_character(first, key);
  else if (end - first - has_point < SHOWN_DIGITS) append_character(end, key);

  typing = true;
  awaiting_operand = false;
  value = decimal_parse(readout);
}

static void negate(void) {
  value.negative = !value.negative;
  awaiting_operand = false;
  if (!typing) {
    set_value(value);
    return;
  }
  char digits[DECIMAL_TEXT_SIZE];
  append_text(digits, readout[0] == '-' ? readout + 1 : readout);
  append_text(append_text(readout, value.negative ? "-" : ""), digits);
}

static void calculator_key(int key) {
  if (key == 'x') key = '*';
  for (int index = 0; index < COUNT(OPERATIONS); index++) {
    if (key == OPERATIONS[index].key) begin_operation(&OPERATIONS[index]);
  }
  if ((key >= '0' && key <= '9') || key == '.' || key == KEY_DELETE) edit_number(key);
  if (key == '=' || key == KEY_ENTER) finish_operation();
  if (key == KEY_NEGATE) negate();
  if (key == KEY_CLEAR || key == 'C') clear();
  readout_changed = true;
}

static void add_key(int row, int column, int rows, int key, ButtonStyle style, const char *label) {
  int x = KEYPAD_LEFT + column * KEY_WIDTH;
  Rect rect = {x, KEYPAD_TOP + row * KEY_HEIGHT, KEY_WIDTH - KEY_GAP, rows * KEY_HEIGHT - KEY_GAP + 1};
  add_button((Button){rect, key, style, FONT_TITLE, label});
}

static void calculator_open(void) {
  if (readout[0] == '\0') clear();
  draw_card(CARD);
  for (int row = 0; row < COUNT(DIGIT_ROWS); row++) {
    for (int column = 0; DIGIT_ROWS[row][column] != '\0'; column++) {
      add_key(row, column, 1, DIGIT_ROWS[row][column], BUTTON_PLAIN, NULL);
    }
    add_key(row, 3, 1, OPERATIONS[row].key, BUTTON_SHADED, OPERATIONS[row].sign);
  }
  add_key(3, 2, 1, KEY_NEGATE, BUTTON_PLAIN, TEXT_PLUS_MINUS);
  add_key(0, 4, 1, KEY_CLEAR, BUTTON_SHADED, "C");
  add_key(1, 4, 1, KEY_DELETE, BUTTON_SHADED, NULL);
  add_key(2, 4, 2, '=', BUTTON_DARK, NULL);
  readout_changed = tape_changed = true;
}

static void draw_tape(void) {
  fill_rect(TAPE, WHITE);
  if (tape[0][0] == '\0') {
    draw_text(FONT_SMALL, "Enter totals, C clears, N changes the sign", TAPE, ALIGN_CENTRE, GREY + 1);
  }
  for (int age = 0; age < TAPE_LINES; age++) {
    int y = TAPE.y + TAPE.height - (age + 1) * TAPE_LINE_HEIGHT;
    Rect line = {TAPE.x, y, TAPE.width - 2, TAPE_LINE_HEIGHT};
    Font font = text_width(FONT_BODY, tape[age]) < line.width ? FONT_BODY : FONT_SMALL;
    draw_text(font, tape[age], line, ALIGN_RIGHT, BLACK - 2 * age);
  }
}

static void draw_readout(void) {
  fill_rect(PANEL, WHITE);
  fill_rounded(PANEL, 4, DARK);
  if (pending != NULL) {
    char text[TAPE_TEXT_SIZE];
    append_pending(text);
    draw_text(FONT_BODY, text, PENDING_BOX, ALIGN_RIGHT, SILVER);
  }
  draw_text(FONT_DISPLAY, readout, READOUT_BOX, ALIGN_RIGHT, WHITE);
}

static void calculator_refresh(void) {
  if (tape_changed) draw_tape();
  if (readout_changed) draw_readout();
  tape_changed = readout_changed = false;
}

const App CALCULATOR = {
  .name = "Calculator",
  .summary = "Sums on a tape",
  .icon = "M4 0 H16 A18 2 V18 U16 20 H4 A2 18 V2 U4 0 M5 3 H15 V7 H5 V3 "
          "D6 11 D10 11 D14 11 D6 14 D10 14 D6 17 D10 17 M14 14 V17",
  .open = calculator_open,
  .key = calculator_key,
  .refresh = calculator_refresh,
};
