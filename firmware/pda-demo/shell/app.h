// An application has the screen below the title bar. It changes its state in key() and pen(), and
// catches up with the drawing in refresh(), so that a burst of input costs one redraw.
#pragma once

#include "graphics/text.h"
#include "shell/buttons.h"
#include "system/system.h"

enum { TITLE_BAR_HEIGHT = 24, DESK = LIGHT, ICON_UNITS = 20 };

typedef struct {
  const char *name;
  const char *summary;
  // A path, ICON_UNITS square.
  const char *icon;
  // Draws on an empty desk, and adds the buttons.
  void (*open)(void);
  void (*key)(int key);
  // Optional. Gets the strokes that do not begin on a button.
  void (*pen)(const Event *event);
  void (*refresh)(void);
} App;

extern const App LAUNCHER, NOTES, SKETCH, CALCULATOR, CLOCK;

void open_app(const App *app);

// A white sheet with a shadow.
void draw_card(Rect rect);
