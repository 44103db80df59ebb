#include "graphics/shape.h"

enum {
  POOL_BYTES = 0x16000,
  // Room around a shape for its soft edge.
  MARGIN = 1,
  CURVE_SHIFT = 3,
  CURVE_STEPS = 1 << CURVE_SHIFT,
  ARC_STRIDE = 3,
};

static uint8_t pool[POOL_BYTES];
static int pool_used;

typedef struct {
  const char *path;
  Pen pen;
  Surface shape;
  Point at;
} Tracer;

static int round_to_dots(int fine) {
  return (fine + FINE / 2) >> FINE_SHIFT;
}

static int line_dots(Pen pen) {
  return round_to_dots(2 * pen.radius);
}

int shape_extent(Pen pen, int units) {
  return round_to_dots(units * pen.scale) + line_dots(pen);
}

// Whole coordinates snap to the dots, which keeps level and upright lines sharp at every size.
static int read_coordinate(Tracer *tracer) {
  const char *text = tracer->path;
  while (*text == ' ') text++;
  int units = 0;
  for (; *text >= '0' && *text <= '9'; text++) units = units * 10 + *text - '0';

  int fine = units * tracer->pen.scale;
  if (*text == '.') {
    text += 2;
    fine += tracer->pen.scale / 2;
  } else {
    fine = round_to_dots(fine) * FINE;
  }
  tracer->path = text;
  return fine + MARGIN * FINE + line_dots(tracer->pen) * FINE / 2;
}

static Point read_point(Tracer *tracer) {
  int x = read_coordinate(tracer);
  return (Point){x, read_coordinate(tracer)};
}

static void line_to(Tracer *tracer, Point end) {
  stroke(&tracer->shape, tracer->at, end, tracer->pen.radius, COVER_ONLY);
  tracer->at = end;
}

static void arc_to(Tracer *tracer, Point end, bool sets_off_across) {
  Point start = tracer->at;
  int stride = tracer->pen.scale > 2 * FINE ? 1 : ARC_STRIDE;
  for (int step = stride; step <= QUARTER_TURN; step += stride) {
    int early = sine(step);
    int late = (1 << SINE_SHIFT) - cosine(step);
    int x = start.x + ((end.x - start.x) * (sets_off_across ? early : late) >> SINE_SHIFT);
    int y = start.y + ((end.y - start.y) * (sets_off_across ? late : early) >> SINE_SHIFT);
    line_to(tracer, (Point){x, y});
  }
}

static int along_curve(int start, int pull, int end, int step) {
  int rest = CURVE_STEPS - step;
  return (rest * rest * start + 2 * rest * step * pull + step * step * end) >> 2 * CURVE_SHIFT;
}

static void trace_curve(Tracer *tracer) {
  Point start = tracer->at;
  Point pull = read_point(tracer);
  Point end = read_point(tracer);
  for (int step = 1; step <= CURVE_STEPS; step++) {
    int x = along_curve(start.x, pull.x, end.x, step);
    line_to(tracer, (Point){x, along_curve(start.y, pull.y, end.y, step)});
  }
}

static void trace_dot(Tracer *tracer) {
  Point centre = read_point(tracer);
  stroke(&tracer->shape, centre, centre, tracer->pen.radius * 11 / 8, COVER_ONLY);
}

static void trace(Tracer *tracer) {
  while (*tracer->path != '\0') {
    switch (*tracer->path++) {
      case 'M': tracer->at = read_point(tracer); break;
      case 'L': line_to(tracer, read_point(tracer)); break;
      case 'H': line_to(tracer, (Point){read_coordinate(tracer), tracer->at.y}); break;
      case 'V': line_to(tracer, (Point){tracer->at.x, read_coordinate(tracer)}); break;
      case 'A': arc_to(tracer, read_point(tracer), true); break;
      case 'U': arc_to(tracer, read_point(tracer), false); break;
      case 'Q': trace_curve(tracer); break;
      case 'D': trace_dot(tracer); break;
    }
  }
}

Surface make_shape(const char *path, int width_units, int height_units, Pen pen) {
  int width = shape_extent(pen, width_units) + 2 * MARGIN;
  int height = shape_extent(pen, height_units) + 2 * MARGIN;
  if (pool_used + width * height > POOL_BYTES) __builtin_trap();

  Tracer tracer = {.path = path, .pen = pen, .shape = {pool + pool_used, width, height}};
  pool_used += width * height;
  trace(&tracer);
  return tracer.shape;
}

void stamp_shape(const Surface *shape, int x, int y, int grey) {
  Rect whole = {x - MARGIN, y - MARGIN, shape->width, shape->height};
  Rect area = screen_touch(whole);
  for (int row = area.y; row < area.y + area.height; row++) {
    const uint8_t *cover = dot_at(shape, area.x - whole.x, row - whole.y);
    uint8_t *dot = dot_at(&CANVAS, area.x, row);
    for (int column = 0; column < area.width; column++) {
      if (cover[column] != 0) blend(&dot[column], grey, cover[column]);
    }
  }
}
