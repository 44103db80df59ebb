// The notepad.
#include "apps/note.h"
#include "apps/soft_keyboard.h"
#include "shell/app.h"

enum {
  ROWS = 10,
  ROW_HEIGHT = 19,
  TEXT_LEFT_EDGE = 20,
  TEXT_TOP = 36,
  ROW_WIDTH = NOTE_LINE_WIDTH + 8,
  CAPITALS_TOP = 3,
  NO_CURSOR = -1,
  NOT_DRAWN = -1,
};

static const Rect PAGE = {8, 32, 378, 200};
static const Rect STATUS = {SOFT_KEYBOARD_LEFT, 34, SOFT_KEYBOARD_WIDTH, 18};

// What each row shows, so that a key redraws only the rows that it changes.
typedef struct {
  int length, cursor_x;
  char text[NOTE_LINE_WIDTH / 2];
} Row;

static Row shown[ROWS];
static int top_line;
static bool changed;

static void draw_row(int index) {
  const Row *row = &shown[index];
  int top = TEXT_TOP + index * ROW_HEIGHT;
  Rect box = {TEXT_LEFT_EDGE - 2, top, ROW_WIDTH, ROW_HEIGHT - 1};
  fill_rect(box, WHITE);
  fill_rect((Rect){box.x, top + box.height, box.width, 1}, LIGHT);

  int x = TEXT_LEFT_EDGE;
  for (int column = 0; column < row->length; column++) {
    draw_character(NOTE_FONT, row->text[column], x, top + CAPITALS_TOP, BLACK);
    x += character_width(NOTE_FONT, row->text[column]);
  }
  if (index == 0 && note.length == 0) {
    Rect prompt = {TEXT_LEFT_EDGE + 4, top, NOTE_LINE_WIDTH, box.height};
    draw_text(NOTE_FONT, "Type away, or tap the keys on the right.", prompt, ALIGN_LEFT, GREY);
  }
  if (row->cursor_x == NO_CURSOR) return;
  fill_rect((Rect){TEXT_LEFT_EDGE + row->cursor_x - 1, top + 1, 1, box.height - 2}, BLACK);
}

static void show_row(int index, const char *text, int length, int cursor_x) {
  Row *row = &shown[index];
  bool same = row->length == length && row->cursor_x == cursor_x;
  for (int column = 0; same && column < length; column++) same = row->text[column] == text[column];
  // The first row also holds the prompt, which comes and goes with the rest of the text.
  if (same && !(index == 0 && length == 0)) return;
  row->length = length;
  row->cursor_x = cursor_x;
  memcpy(row->text, text, length);
  draw_row(index);
}

static void show_page(void) {
  int cursor_line = note_line_of(note.cursor);
  top_line = clamp(top_line, cursor_line - ROWS + 1, cursor_line);

  int start = note_line_start(top_line);
  for (int index = 0; index < ROWS; index++) {
    if (start == NO_LINE) {
      show_row(index, "", 0, NO_CURSOR);
      continue;
    }
    int next = note_next_line(start);
    int end = next == NO_LINE ? note.length : next;
    if (end > start && note.text[end - 1] == '\n') end--;
    int cursor_x = top_line + index == cursor_line ? note_x_of(note.cursor) : NO_CURSOR;
    show_row(index, &note.text[start], end - start, cursor_x);
    start = next;
  }
}

static void show_status(void) {
  char text[24];
  fill_rect(STATUS, DESK);
  int words = note_count_words();
  append_text(append_number(text, words, 1), words == 1 ? " word" : " words");
  draw_text(FONT_BODY, text, rect_inset(STATUS, 2), ALIGN_LEFT, DARK);

  int room = NOTE_CAPACITY - note.length;
  append_number(append_text(text, "room for "), room, 1);
  draw_text(FONT_SMALL, room > 0 ? text : "The note is full", rect_inset(STATUS, 2), ALIGN_RIGHT, SLATE);
}

static void notes_open(void) {
  note_recover();
  draw_card(PAGE);
  soft_keyboard_open();
  for (int index = 0; index < ROWS; index++) shown[index].length = NOT_DRAWN;
  changed = true;
}

static void move_to(int line, int x) {
  note.cursor = line < 0 ? 0 : note_position_at(line, x);
}

static void notes_key(int key) {
  key = soft_keyboard_apply(key);
  switch (key) {
    case KEY_LEFT: note.cursor = max(note.cursor - 1, 0); break;
    case KEY_RIGHT: note.cursor = min(note.cursor + 1, note.length); break;
    case KEY_UP: move_to(note_line_of(note.cursor) - 1, note_x_of(note.cursor)); break;
    case KEY_DOWN: move_to(note_line_of(note.cursor) + 1, note_x_of(note.cursor)); break;
    case KEY_DELETE: note_delete(); break;
    case KEY_TAB: note_insert(' '); break;
    default:
      if (key >= ' ' || key == KEY_ENTER) note_insert(key);
  }
  changed = true;
}

// The pen places the cursor. Dragging it off the top or the bottom of the page scrolls.
static void notes_pen(const Event *event) {
  static bool on_page;
  if (event->kind == EVENT_PEN_DOWN) on_page = rect_contains(PAGE, event->x, event->y);
  if (!on_page || event->kind == EVENT_PEN_UP) return;
  int row = event->y < PAGE.y ? -1 : (int)divide(max(event->y - TEXT_TOP, 0), ROW_HEIGHT);
  move_to(top_line + min(row, ROWS), event->x - TEXT_LEFT_EDGE);
  changed = true;
}

static void notes_refresh(void) {
  if (!changed) return;
  changed = false;
  show_page();
  show_status();
}

const App NOTES = {
  .name = "Notes",
  .summary = "Write it down",
  .icon = "M4 0 H13 L18 5 V18 U16 20 H4 A2 18 V2 U4 0 M13 0 V5 H18 M6 8 H10 M6 12 H14 M6 16 H14",
  .open = notes_open,
  .key = notes_key,
  .pen = notes_pen,
  .refresh = notes_refresh,
};
