// The hardware, as the rest of the program sees it.
#pragma once

#include "system/runtime.h"

// A key is its Latin-1 character or one of these. The font draws the arrows under the same codes.
enum {
  KEY_NONE,
  KEY_LEFT,
  KEY_RIGHT,
  KEY_UP,
  KEY_DOWN,
  KEY_MENU,
  KEY_SHIFT,
  KEY_DELETE = '\b',
  KEY_TAB = '\t',
  KEY_ENTER = '\n',
  KEY_ESCAPE = 0x1B,
  KEY_POUND = 0xA3,
};

typedef struct {
  enum { EVENT_KEY, EVENT_PEN_DOWN, EVENT_PEN_MOVE, EVENT_PEN_UP } kind;
  int key;
  // In dots from the screen's corner. The pen reaches a little beyond the screen.
  int x, y;
} Event;

void system_start(const char *greeting);
// Stops the processor until the next interrupt.
void system_sleep(void);
bool next_event(Event *event);

// Seconds since 2000-01-01 00:00.
uint32_t time_now(void);
void time_set(uint32_t seconds);
