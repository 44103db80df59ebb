#include "system/drivers.h"

enum { QUEUE_SIZE = 1024 };

// Input waits here while the main loop draws. The interrupt handler moves one end, the loop the other.
static Event queue[QUEUE_SIZE];
static volatile unsigned posted, taken;

// Keeps the compiler from moving a use of the queue past a change of its ends.
static inline void barrier(void) {
  __asm__ volatile("" ::: "memory");
}

void post_event(Event event) {
  if (posted - taken == QUEUE_SIZE) return;
  queue[posted % QUEUE_SIZE] = event;
  posted++;
}

bool next_event(Event *event) {
  if (taken == posted) return false;
  barrier();
  *event = queue[taken % QUEUE_SIZE];
  barrier();
  taken++;
  return true;
}

void system_start(const char *greeting) {
  SYSCON |= SYSCON_TC1_PRESCALE | SYSCON_TC1_FAST | SYSCON_TC2_PRESCALE | SYSCON_TC2_FAST;
  SYSCON |= SYSCON_ADC_128_KHZ;
  TC2D = FAST_TIMER_HZ / TICK_HZ - 1;
  serial_start(greeting);
  INTMR = INTERRUPT_TC2 | INTERRUPT_UART_RECEIVE | INTERRUPT_UART_TRANSMIT;
}

void system_sleep(void) {
  HALT = 0;
}

uint32_t time_now(void) {
  return RTCDR;
}

void time_set(uint32_t seconds) {
  RTCDR = seconds;
}

void handle_interrupts(void) {
  uint32_t pending = INTSR & INTMR;
  if (pending & (INTERRUPT_UART_RECEIVE | INTERRUPT_UART_TRANSMIT)) serial_interrupt();
  if (pending & INTERRUPT_TC2) {
    TC2EOI = 0;
    buzzer_tick();
    keyboard_tick();
    pen_tick();
  }
}

void report_exception(void) {
  serial_write_waiting("\r\nStopped by an unexpected exception.\r\n");
  INTMR = 0;
  for (;;) system_sleep();
}
