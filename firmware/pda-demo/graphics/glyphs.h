// The font's outlines, by Latin-1 code. Capitals run from y = 0 to 10, small letters from 3, tails to 13.
#pragma once

#include "system/system.h"

enum { GLYPH_CODES = 256, CAPITAL_UNITS = 10, GLYPH_UNITS = 13 };

// The arrow, Shift, Delete and Enter keys have a sign under their own codes.
#define TEXT_LEFT "\x01"
#define TEXT_RIGHT "\x02"
#define TEXT_UP "\x03"
#define TEXT_DOWN "\x04"
#define TEXT_SHIFT "\x06"
#define TEXT_DELETE "\b"
#define TEXT_ENTER "\n"
#define TEXT_HOME "\x05"
#define TEXT_PLUS_MINUS "\xB1"
#define TEXT_BULLET "\xB7"
#define TEXT_TIMES "\xD7"
#define TEXT_DIVIDE "\xF7"

typedef struct {
  int width;
  const char *path;
} Glyph;

extern const Glyph GLYPHS[GLYPH_CODES];
