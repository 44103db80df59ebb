#include "system/drivers.h"

enum { CLICK_TICKS = TICK_HZ / 125 };

static int ticks_left;

// The buzzer changes level each time timer 1 runs out.
void buzzer_click(int pitch_hz) {
  TC1D = divide(FAST_TIMER_HZ / 2, pitch_hz) - 1;
  SYSCON |= SYSCON_BUZZER_FROM_TC1;
  ticks_left = CLICK_TICKS;
}

void buzzer_tick(void) {
  if (ticks_left > 0 && --ticks_left == 0) SYSCON &= ~SYSCON_BUZZER_FROM_TC1;
}
