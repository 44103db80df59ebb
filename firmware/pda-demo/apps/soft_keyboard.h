// A keyboard on the screen, for writing with the pen alone.
#pragma once

#include "system/runtime.h"

enum { SOFT_KEYBOARD_LEFT = 394, SOFT_KEYBOARD_WIDTH = 238 };

void soft_keyboard_open(void);
// Takes every key, and returns it with the screen's Shift applied. That Shift holds for one letter.
int soft_keyboard_apply(int key);
