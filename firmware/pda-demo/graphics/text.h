#pragma once

#include "graphics/glyphs.h"
#include "graphics/screen.h"

typedef enum { FONT_SMALL, FONT_BODY, FONT_BOLD, FONT_TITLE, FONT_DISPLAY, FONT_COUNT } Font;

typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } Alignment;

// From the left of a character to the left of the next.
int character_width(Font font, int character);
int text_width(Font font, const char *text);

// `y` is the top of the capitals.
void draw_character(Font font, int character, int x, int y, int grey);
// Draws one line, with its capitals halfway down the box.
void draw_text(Font font, const char *text, Rect box, Alignment alignment, int grey);
