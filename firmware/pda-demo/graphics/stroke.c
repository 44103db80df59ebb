#include "graphics/stroke.h"

// A line's direction is a vector of length 1 << DIRECTION_SHIFT.
enum { DIRECTION_SHIFT = 12 };

static const int QUARTER_SINES[QUARTER_TURN + 1] = {
  0, 107, 213, 316, 416, 512, 602, 685, 761, 828, 887, 935, 974, 1002, 1018, 1024,
};

int sine(int step) {
  if (step >= TURN / 2) return -sine(step - TURN / 2);
  return QUARTER_SINES[step > QUARTER_TURN ? TURN / 2 - step : step];
}

int cosine(int step) {
  return sine(step + QUARTER_TURN);
}

static Rect bounds_of(Point from, Point to, int reach) {
  int left = (min(from.x, to.x) - reach + FINE / 2) >> FINE_SHIFT;
  int top = (min(from.y, to.y) - reach + FINE / 2) >> FINE_SHIFT;
  int right = (max(from.x, to.x) + reach + FINE / 2) >> FINE_SHIFT;
  int bottom = (max(from.y, to.y) + reach + FINE / 2) >> FINE_SHIFT;
  return (Rect){left, top, right - left, bottom - top};
}

// A dot's cover falls from full to none as its centre goes from half a dot inside the edge to half outside.
Rect stroke(const Surface *surface, Point from, Point to, int radius, int grey) {
  int reach = radius + FINE / 2;
  Rect area = rect_overlap(bounds_of(from, to, reach), (Rect){0, 0, surface->width, surface->height});

  Point span = {to.x - from.x, to.y - from.y};
  int length = square_root(span.x * span.x + span.y * span.y);
  Point direction = {1 << DIRECTION_SHIFT, 0};
  if (length > 0) {
    direction.x = divide_signed(span.x * (1 << DIRECTION_SHIFT), length);
    direction.y = divide_signed(span.y * (1 << DIRECTION_SHIFT), length);
  }

  for (int y = area.y; y < area.y + area.height; y++) {
    Point centre = centre_of_dot(area.x, y);
    int along = (centre.x - from.x) * direction.x + (centre.y - from.y) * direction.y;
    int across = (centre.x - from.x) * direction.y - (centre.y - from.y) * direction.x;
    uint8_t *dot = dot_at(surface, area.x, y);
    for (int x = 0; x < area.width; x++, along += direction.x * FINE, across += direction.y * FINE) {
      int distance = magnitude(across) >> DIRECTION_SHIFT;
      if (distance >= reach) continue;
      int past_end = along < 0 ? -along >> DIRECTION_SHIFT : (along >> DIRECTION_SHIFT) - length;
      if (past_end > 0) distance = square_root(distance * distance + past_end * past_end);

      int cover = min(reach - distance, FULL_COVER);
      if (cover <= 0) continue;
      if (grey == COVER_ONLY) dot[x] = max(dot[x], cover);
      else blend(&dot[x], grey, cover);
    }
  }
  return area;
}
