#include "apps/note.h"

// Tells a note from what memory holds after a cold start.
#define NOTE_MARK 0x4E4F5445

KEPT Note note;

void note_recover(void) {
  bool sound = note.cursor >= 0 && note.cursor <= note.length && note.length <= NOTE_CAPACITY;
  if (note.mark == NOTE_MARK && sound) return;
  note.mark = NOTE_MARK;
  note.length = 0;
  note.cursor = 0;
}

void note_insert(int character) {
  if (note.length == NOTE_CAPACITY) return;
  char *gap = &note.text[note.cursor];
  memmove(gap + 1, gap, note.length - note.cursor);
  *gap = character;
  note.length++;
  note.cursor++;
}

void note_delete(void) {
  if (note.cursor == 0) return;
  char *rest = &note.text[note.cursor];
  memmove(rest - 1, rest, note.length - note.cursor);
  note.length--;
  note.cursor--;
}

int note_count_words(void) {
  int words = 0;
  for (int position = 0; position < note.length; position++) {
    if (note.text[position] > ' ' && (position == 0 || note.text[position - 1] <= ' ')) words++;
  }
  return words;
}

static int width_at(int position) {
  return character_width(NOTE_FONT, note.text[position]);
}

int note_next_line(int start) {
  int after_space = NO_LINE;
  int x = 0;
  for (int position = start; position < note.length; position++) {
    char character = note.text[position];
    if (character == '\n') return position + 1;
    if (character == ' ') after_space = position + 1;
    x += width_at(position);
    if (x > NOTE_LINE_WIDTH) return after_space != NO_LINE ? after_space : position;
  }
  return NO_LINE;
}

int note_line_start(int line) {
  int start = 0;
  for (; line > 0 && start != NO_LINE; line--) start = note_next_line(start);
  return start;
}

int note_line_of(int position) {
  int line = 0;
  for (int next = note_next_line(0); next != NO_LINE && next <= position; next = note_next_line(next)) line++;
  return line;
}

int note_x_of(int position) {
  int x = 0;
  int start = note_line_start(note_line_of(position));
  for (int before = start; before < position; before++) x += width_at(before);
  return x;
}

int note_position_at(int line, int x) {
  int position = note_line_start(line);
  if (position == NO_LINE) return note.length;
  int next = note_next_line(position);
  int last = next == NO_LINE ? note.length : next - 1;
  while (position < last && x > width_at(position) / 2) x -= width_at(position++);
  return position;
}
