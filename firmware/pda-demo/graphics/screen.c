#include "graphics/screen.h"

#include "system/registers.h"

enum { DOTS_PER_WORD = 8, WORDS_PER_ROW = SCREEN_WIDTH / DOTS_PER_WORD };

#define LCDCON_BUFFER_SIZE (SCREEN_WIDTH * SCREEN_HEIGHT * 4 / 128 - 1)
#define LCDCON_LINE_LENGTH ((SCREEN_WIDTH / 16 - 1) << 13)
#define LCDCON_80_HZ (2 << 19)
#define LCDCON_AC_PRESCALE (13 << 25)
#define LCDCON_16_GREYS (3u << 30)

static uint32_t frame_buffer[SCREEN_HEIGHT][WORDS_PER_ROW] __attribute__((section(".frame_buffer")));
static uint32_t canvas_words[SCREEN_HEIGHT][SCREEN_WIDTH / 4];

const Surface CANVAS = {(uint8_t *)canvas_words, SCREEN_WIDTH, SCREEN_HEIGHT};

// The dots of each row that have changed. `end` is 0 if none has.
static struct {
  int start, end;
} changed[SCREEN_HEIGHT];
static bool any_changed;

bool rect_contains(Rect rect, int x, int y) {
  return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

Rect rect_inset(Rect rect, int margin) {
  return (Rect){rect.x + margin, rect.y + margin, rect.width - 2 * margin, rect.height - 2 * margin};
}

Rect rect_overlap(Rect a, Rect b) {
  int x = max(a.x, b.x);
  int y = max(a.y, b.y);
  int width = min(a.x + a.width, b.x + b.width) - x;
  int height = min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? (Rect){x, y, width, height} : (Rect){0};
}

void screen_start(void) {
  memset(frame_buffer, 0, sizeof frame_buffer);
  // Each value stands for the grey of the same number.
  PALLSW = 0x76543210;
  PALMSW = 0xFEDCBA98;
  LCDCON = LCDCON_BUFFER_SIZE | LCDCON_LINE_LENGTH | LCDCON_80_HZ | LCDCON_AC_PRESCALE | LCDCON_16_GREYS;
  SYSCON |= SYSCON_LCD;
}

Rect screen_touch(Rect area) {
  area = rect_overlap(area, (Rect){0, 0, SCREEN_WIDTH, SCREEN_HEIGHT});
  for (int y = area.y; y < area.y + area.height; y++) {
    changed[y].start = changed[y].end == 0 ? area.x : min(changed[y].start, area.x);
    changed[y].end = max(changed[y].end, area.x + area.width);
  }
  any_changed = true;
  return area;
}

// Four bytes to four nibbles. The leftmost dot is the lowest in both.
static inline uint32_t pack(uint32_t bytes) {
  uint32_t pairs = bytes | bytes >> 4;
  return (pairs & 0xFF) | (pairs >> 8 & 0xFF00);
}

void screen_show(void) {
  if (!any_changed) return;
  any_changed = false;
  for (int y = 0; y < SCREEN_HEIGHT; y++) {
    int end = (changed[y].end + DOTS_PER_WORD - 1) / DOTS_PER_WORD;
    for (int word = changed[y].start / DOTS_PER_WORD; word < end; word++) {
      frame_buffer[y][word] = pack(canvas_words[y][2 * word]) | pack(canvas_words[y][2 * word + 1]) << 16;
    }
    changed[y].end = 0;
  }
}

void fill_rect(Rect rect, int grey) {
  rect = screen_touch(rect);
  for (int y = rect.y; y < rect.y + rect.height; y++) memset(dot_at(&CANVAS, rect.x, y), grey, rect.width);
}

// For the dot at (x, y) from the outer corner of a rounded corner's square.
static int corner_cover(int x, int y, int radius) {
  // In half dots, from the centre of the curve to the centre of the dot.
  int across = 2 * (radius - x) - 1;
  int down = 2 * (radius - y) - 1;
  // Near the curve, the difference of the squares is the distance to it times twice the radius.
  int inside = 4 * radius * radius - across * across - down * down;
  if (inside <= -4 * radius) return 0;
  if (inside >= 4 * radius) return FULL_COVER;
  return FULL_COVER / 2 + divide_signed(2 * inside, radius);
}

static void fill_rounded_row(uint8_t *row, int width, int y, int radius, int grey) {
  int x = 0;
  for (; x < radius; x++) {
    int cover = corner_cover(x, y, radius);
    if (cover == FULL_COVER) break;
    if (cover == 0) continue;
    blend(&row[x], grey, cover);
    blend(&row[width - 1 - x], grey, cover);
  }
  memset(row + x, grey, width - 2 * x);
}

void fill_rounded(Rect rect, int radius, int grey) {
  screen_touch(rect);
  for (int y = 0; y < rect.height; y++) {
    uint8_t *row = dot_at(&CANVAS, rect.x, rect.y + y);
    int from_edge = min(y, rect.height - 1 - y);
    if (from_edge < radius) fill_rounded_row(row, rect.width, from_edge, radius, grey);
    else memset(row, grey, rect.width);
  }
}

void fill_disc(int x, int y, int radius, int grey) {
  fill_rounded((Rect){x - radius, y - radius, 2 * radius, 2 * radius}, radius, grey);
}
