// A button is a key for the pen: tapping it types that key.
#pragma once

#include "graphics/text.h"

typedef enum { BUTTON_PLAIN, BUTTON_SHADED, BUTTON_DARK, BUTTON_UNDRAWN } ButtonStyle;

typedef struct {
  Rect rect;
  int key;
  ButtonStyle style;
  Font font;
  // If there is none, the key's own character.
  const char *label;
} Button;

void remove_buttons(void);
// Draws it on the desk. It replaces any button that has the same key.
void add_button(Button button);

const Button *button_at(int x, int y);
void draw_button(const Button *button, bool pressed);
