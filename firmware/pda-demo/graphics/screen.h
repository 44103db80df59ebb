// Drawing goes to a canvas with a byte for each dot. screen_show() packs what changed into the LCD's buffer.
#pragma once

#include "system/runtime.h"

enum { SCREEN_WIDTH = 640, SCREEN_HEIGHT = 240 };

enum { WHITE = 0, PALE = 1, LIGHT = 2, SILVER = 4, GREY = 7, SLATE = 10, DARK = 13, BLACK = 15, GREYS = 16 };

// How much of a dot is covered, from 0 to this.
enum { FULL_COVER = 16 };

typedef struct {
  int x, y, width, height;
} Rect;

typedef struct {
  uint8_t *dots;
  int width, height;
} Surface;

extern const Surface CANVAS;

static inline uint8_t *dot_at(const Surface *surface, int x, int y) {
  return surface->dots + y * surface->width + x;
}

static inline void blend(uint8_t *dot, int grey, int cover) {
  *dot += ((grey - *dot) * cover + FULL_COVER / 2) >> 4;
}

bool rect_contains(Rect rect, int x, int y);
Rect rect_inset(Rect rect, int margin);
Rect rect_overlap(Rect a, Rect b);

void screen_start(void);
// Notes that an area of the canvas is being changed, and returns the part of it that is on the screen.
Rect screen_touch(Rect area);
void screen_show(void);

void fill_rect(Rect rect, int grey);
// The rectangle must lie wholly on the screen.
void fill_rounded(Rect rect, int radius, int grey);
void fill_disc(int x, int y, int radius, int grey);
