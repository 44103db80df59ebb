// The notepad's text, and how it falls into lines. A position is an index into the text.
#pragma once

#include "graphics/text.h"

enum { NOTE_CAPACITY = 4000, NOTE_LINE_WIDTH = 346, NO_LINE = -1 };

#define NOTE_FONT FONT_BODY

typedef struct {
  uint32_t mark;
  int length, cursor;
  char text[NOTE_CAPACITY];
} Note;

extern Note note;

// Keeps the note that is in memory, if there is one.
void note_recover(void);
// A full note takes no more.
void note_insert(int character);
void note_delete(void);
int note_count_words(void);

// Takes the start of a line. Lines break after a space where they can.
int note_next_line(int start);
int note_line_start(int line);
int note_line_of(int position);
int note_x_of(int position);
// The position nearest to a place. Beyond the last line, that is the end.
int note_position_at(int line, int x);
