// The sketch pad. The pen draws; so do the arrow keys, once Space has lowered their nib.
#include "graphics/stroke.h"
#include "shell/app.h"

// Tells a drawing from what memory holds after a cold start.
#define SKETCH_MARK 0x44524157

enum {
  PAPER_LEFT = 12,
  PAPER_TOP = 36,
  PAPER_WIDTH = 492,
  PAPER_HEIGHT = 192,
  TOOLS_LEFT = 518,
  SWATCH_TOP = 33,
  SWATCH_WIDTH = 29,
  SWATCH_HEIGHT = 23,
  BRUSH_TOP = 129,
  BRUSH_WIDTH = 39,
  BRUSH_HEIGHT = 28,
  ARROW_STEP = 4,
  CROSSHAIR_REACH = 7,
  // The swatches' buttons type codes that no key has.
  KEY_FIRST_SWATCH = 0x100,
};

static const Rect PAPER_AREA = {PAPER_LEFT, PAPER_TOP, PAPER_WIDTH, PAPER_HEIGHT};
static const Rect CLEAR_BUTTON = {TOOLS_LEFT, 162, 114, 23};
static const int BRUSH_RADII[] = {FINE, FINE * 5 / 2, FINE * 7};
static const char *const HINTS[] = {
  "Size 1-3  Grey , .",
  TEXT_LEFT " " TEXT_UP " " TEXT_DOWN " " TEXT_RIGHT "  move",
  "Space: ink on, off",
};

static KEPT struct {
  uint32_t mark;
  uint8_t dots[PAPER_HEIGHT][PAPER_WIDTH];
} drawing;

static const Surface PAPER = {&drawing.dots[0][0], PAPER_WIDTH, PAPER_HEIGHT};

static int ink, brush;
static bool tools_changed;
// In dots of the paper.
static struct {
  int x, y;
  bool down, shown;
} nib;

static void show_paper(Rect area) {
  area = rect_overlap(area, (Rect){0, 0, PAPER_WIDTH, PAPER_HEIGHT});
  Rect target = screen_touch((Rect){PAPER_LEFT + area.x, PAPER_TOP + area.y, area.width, area.height});
  for (int row = 0; row < area.height; row++) {
    memcpy(dot_at(&CANVAS, target.x, target.y + row), dot_at(&PAPER, area.x, area.y + row), area.width);
  }
}

static void clear_paper(void) {
  memset(drawing.dots, WHITE, sizeof drawing.dots);
  drawing.mark = SKETCH_MARK;
}

static void move_nib(int x, int y) {
  Point from = centre_of_dot(nib.x, nib.y);
  if (nib.down) show_paper(stroke(&PAPER, from, centre_of_dot(x, y), BRUSH_RADII[brush], ink));
  nib.x = x;
  nib.y = y;
}

static Rect crosshair_area(void) {
  return rect_inset((Rect){nib.x, nib.y, 1, 1}, -CROSSHAIR_REACH);
}

static void hide_crosshair(void) {
  if (nib.shown) show_paper(crosshair_area());
  nib.shown = false;
}

static void show_crosshair(void) {
  Rect area = rect_overlap(crosshair_area(), (Rect){0, 0, PAPER_WIDTH, PAPER_HEIGHT});
  show_paper(area);
  for (int y = area.y; y < area.y + area.height; y++) {
    for (int x = area.x; x < area.x + area.width; x++) {
      if (x != nib.x && y != nib.y) continue;
      *dot_at(&CANVAS, PAPER_LEFT + x, PAPER_TOP + y) = drawing.dots[y][x] > GREY ? WHITE : BLACK;
    }
  }
  nib.shown = true;
}

static Rect swatch_of(int grey) {
  int x = TOOLS_LEFT + grey % 4 * SWATCH_WIDTH;
  return (Rect){x, SWATCH_TOP + grey / 4 * SWATCH_HEIGHT, SWATCH_WIDTH - 2, SWATCH_HEIGHT - 2};
}

static Rect brush_of(int index) {
  return (Rect){TOOLS_LEFT + index * BRUSH_WIDTH, BRUSH_TOP, BRUSH_WIDTH - 3, BRUSH_HEIGHT};
}

static void draw_sample(Rect box, int radius, int grey) {
  Point centre = {box.x * FINE + box.width * FINE / 2, box.y * FINE + box.height * FINE / 2};
  stroke(&CANVAS, centre, centre, radius, grey);
}

static void draw_tools(void) {
  for (int grey = 0; grey < GREYS; grey++) {
    Rect swatch = swatch_of(grey);
    fill_rect(swatch, DESK);
    fill_rounded(swatch, 4, max(grey, GREY));
    fill_rounded(rect_inset(swatch, 1), 3, grey);
    if (grey == ink) draw_sample(swatch, 4 * FINE, grey > GREY ? WHITE : BLACK);
  }
  for (int index = 0; index < COUNT(BRUSH_RADII); index++) {
    bool chosen = index == brush;
    Button button = {.rect = brush_of(index), .style = chosen ? BUTTON_DARK : BUTTON_PLAIN, .label = ""};
    draw_button(&button, false);
    draw_sample(button.rect, BRUSH_RADII[index] + FINE / 2, chosen ? WHITE : BLACK);
  }
}

static void sketch_open(void) {
  if (drawing.mark != SKETCH_MARK) clear_paper();
  ink = BLACK;
  nib.x = PAPER_WIDTH / 2;
  nib.y = PAPER_HEIGHT / 2;
  nib.down = nib.shown = false;
  tools_changed = true;

  draw_card(rect_inset(PAPER_AREA, -4));
  show_paper((Rect){0, 0, PAPER_WIDTH, PAPER_HEIGHT});
  for (int grey = 0; grey < GREYS; grey++) {
    add_button((Button){.rect = swatch_of(grey), .key = KEY_FIRST_SWATCH + grey, .style = BUTTON_UNDRAWN});
  }
  for (int index = 0; index < COUNT(BRUSH_RADII); index++) {
    add_button((Button){.rect = brush_of(index), .key = '1' + index, .style = BUTTON_UNDRAWN});
  }
  add_button((Button){CLEAR_BUTTON, KEY_DELETE, BUTTON_PLAIN, FONT_BODY, TEXT_DELETE "  Clear"});
  for (int line = 0; line < COUNT(HINTS); line++) {
    draw_text(FONT_SMALL, HINTS[line], (Rect){TOOLS_LEFT, 191 + 14 * line, 114, 14}, ALIGN_CENTRE, SLATE + 1);
  }
}

static void steer(int across, int down) {
  hide_crosshair();
  int x = clamp(nib.x + across * ARROW_STEP, 0, PAPER_WIDTH - 1);
  move_nib(x, clamp(nib.y + down * ARROW_STEP, 0, PAPER_HEIGHT - 1));
  show_crosshair();
}

static void choose_tool(int key) {
  if (key >= KEY_FIRST_SWATCH) ink = key - KEY_FIRST_SWATCH;
  else if (key == ',') ink = max(ink - 1, WHITE);
  else if (key == '.') ink = min(ink + 1, BLACK);
  else if (key >= '1' && key < '1' + COUNT(BRUSH_RADII)) brush = key - '1';
  tools_changed = true;
}

static void sketch_key(int key) {
  switch (key) {
    case KEY_LEFT: steer(-1, 0); break;
    case KEY_RIGHT: steer(1, 0); break;
    case KEY_UP: steer(0, -1); break;
    case KEY_DOWN: steer(0, 1); break;
    case ' ':
      nib.down = !nib.down;
      steer(0, 0);
      break;
    case KEY_DELETE:
      clear_paper();
      show_paper((Rect){0, 0, PAPER_WIDTH, PAPER_HEIGHT});
      break;
    default: choose_tool(key);
  }
}

static void sketch_pen(const Event *event) {
  int x = event->x - PAPER_LEFT;
  int y = event->y - PAPER_TOP;
  hide_crosshair();
  if (event->kind != EVENT_PEN_MOVE) {
    nib.down = event->kind == EVENT_PEN_DOWN;
    nib.x = x;
    nib.y = y;
  }
  move_nib(x, y);
}

static void sketch_refresh(void) {
  if (tools_changed) draw_tools();
  tools_changed = false;
}

const App SKETCH = {
  .name = "Sketch",
  .summary = "Draw in 16 greys",
  .icon = "M1 19 L2.5 13 L14.5 1 Q15.5 0 16.5 1 L19 3.5 Q20 4.5 19 5.5 L7 17.5 L1 19 M2.5 13 L7 17.5 "
          "M12.5 3 L17 7.5 M11 19.5 Q13 16.5 15 18.5 Q17 20.5 20 17",
  .open = sketch_open,
  .key = sketch_key,
  .pen = sketch_pen,
  .refresh = sketch_refresh,
};
