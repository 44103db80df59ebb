// Line drawings that are written as text, drawn once at the size wanted and then stamped on the canvas.
//
// A path is a row of commands with their coordinates, which are whole or end in ".5". y runs downwards.
//   M x y      move            L x y   line            H x, V y   level line, upright line
//   A x y      quarter ellipse that sets off across    U x y      one that sets off up or down
//   Q a b x y  curve that is pulled towards (a, b)     D x y      dot
#pragma once

#include "graphics/stroke.h"

typedef struct {
  int scale;  // sixteenths of a dot for each unit of the path
  int radius; // half the line's width, in sixteenths of a dot
} Pen;

// The dots that a path of this many units takes up.
int shape_extent(Pen pen, int units);

// The result lives for ever: make each shape once.
Surface make_shape(const char *path, int width_units, int height_units, Pen pen);
void stamp_shape(const Surface *shape, int x, int y, int grey);
