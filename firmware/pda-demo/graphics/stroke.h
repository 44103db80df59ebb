// Smooth lines with round ends: the font, the icons, the clock's hands and the sketch pad's ink.
#pragma once

#include "graphics/screen.h"

// Points and radii are in sixteenths of a dot.
enum { FINE = 16, FINE_SHIFT = 4 };

// A turn has 60 steps, as a clock has. Sines are in 1024ths.
enum { TURN = 60, QUARTER_TURN = TURN / 4, SINE_SHIFT = 10 };

// In place of a grey: the surface holds cover, not greys.
enum { COVER_ONLY = -1 };

typedef struct {
  int x, y;
} Point;

static inline Point centre_of_dot(int x, int y) {
  return (Point){x * FINE + FINE / 2, y * FINE + FINE / 2};
}

// Returns the dots that it may have changed.
Rect stroke(const Surface *surface, Point from, Point to, int radius, int grey);

int sine(int step);
int cosine(int step);
