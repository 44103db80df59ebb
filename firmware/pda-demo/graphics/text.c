#include "graphics/text.h"

#include "graphics/shape.h"

// Every size and weight is the same outlines under another pen.
static const struct {
  Pen pen;
  int gap;
} FONTS[FONT_COUNT] = {
  [FONT_SMALL] = {{.scale = 13, .radius = 9}, .gap = 2},
  [FONT_BODY] = {{.scale = 16, .radius = 10}, .gap = 2},
  [FONT_BOLD] = {{.scale = 16, .radius = 15}, .gap = 1},
  [FONT_TITLE] = {{.scale = 22, .radius = 16}, .gap = 2},
  [FONT_DISPLAY] = {{.scale = 48, .radius = 25}, .gap = 5},
};

// A glyph is drawn when it is first needed.
static Surface shapes[FONT_COUNT][GLYPH_CODES];

int character_width(Font font, int character) {
  return shape_extent(FONTS[font].pen, GLYPHS[character].width) + FONTS[font].gap;
}

int text_width(Font font, const char *text) {
  int width = -FONTS[font].gap;
  while (*text != '\0') width += character_width(font, *text++);
  return width;
}

void draw_character(Font font, int character, int x, int y, int grey) {
  const Glyph *glyph = &GLYPHS[character];
  if (glyph->path == NULL) return;
  Surface *shape = &shapes[font][character];
  if (shape->dots == NULL) *shape = make_shape(glyph->path, glyph->width, GLYPH_UNITS, FONTS[font].pen);
  stamp_shape(shape, x, y, grey);
}

void draw_text(Font font, const char *text, Rect box, Alignment alignment, int grey) {
  int spare = box.width - text_width(font, text);
  int x = box.x + (alignment == ALIGN_LEFT ? 0 : alignment == ALIGN_CENTRE ? spare / 2 : spare);
  int y = box.y + (box.height - shape_extent(FONTS[font].pen, CAPITAL_UNITS)) / 2;
  for (; *text != '\0'; text++) {
    draw_character(font, *text, x, y, grey);
    x += character_width(font, *text);
  }
}
