// The digitiser, read through the converter on the synchronous serial port.
#include "system/drivers.h"

enum {
  CLICK_HZ = 3200,
  SAMPLE_TICKS = TICK_HZ / 125,
  FRAME_BITS = 24,
  READING_MASK = 0xFFF,
};

// Readings fall from the top left corner of the pen's area, which lies outside the screen.
typedef struct {
  int command, corner_reading, hundredths_per_dot, screen_offset;
} Axis;

static const Axis X_AXIS = {0xC1, 3999, 562, 45};
static const Axis Y_AXIS = {0x81, 3904, 1259, 5};

static bool down;
static int last_x, last_y, ticks_to_sample;

static bool touching(void) {
  return INTSR & INTERRUPT_PEN_DOWN;
}

static int measure(const Axis *axis) {
  SYNCIO = SYNCIO_START | SYNCIO_SAMPLE_CLOCK | FRAME_BITS << SYNCIO_LENGTH_SHIFT | axis->command;
  while (SYSFLG & SYSFLG_SYNCIO_BUSY) continue;
  int hundredths = (axis->corner_reading - (int)(SYNCIO & READING_MASK)) * 100;
  int step = axis->hundredths_per_dot;
  return divide_signed(hundredths + step / 2, step) - axis->screen_offset;
}

void pen_tick(void) {
  if (!touching()) {
    if (down) post_event((Event){.kind = EVENT_PEN_UP, .x = last_x, .y = last_y});
    down = false;
    return;
  }
  if (down && --ticks_to_sample > 0) return;
  ticks_to_sample = SAMPLE_TICKS;

  int x = measure(&X_AXIS);
  int y = measure(&Y_AXIS);
  // Readings are worthless if the pen was lifted meanwhile.
  if (!touching() || (down && x == last_x && y == last_y)) return;

  if (!down) buzzer_click(CLICK_HZ);
  post_event((Event){.kind = down ? EVENT_PEN_MOVE : EVENT_PEN_DOWN, .x = x, .y = y});
  down = true;
  last_x = x;
  last_y = y;
}
