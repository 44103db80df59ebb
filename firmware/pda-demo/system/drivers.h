// What the drivers share. Once interrupts are on, only the interrupt handler calls them or writes SYSCON.
#pragma once

#include "system/registers.h"
#include "system/system.h"

// The keyboard raises no interrupt, so it is polled, and often enough for the briefest key stroke.
enum { TICK_HZ = 500 };

void post_event(Event event);

void keyboard_tick(void);
void pen_tick(void);

void buzzer_click(int pitch_hz);
void buzzer_tick(void);

void serial_start(const char *greeting);
void serial_interrupt(void);
void serial_write_waiting(const char *text);
