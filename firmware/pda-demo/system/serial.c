// The UART: a greeting, then an echo of all that arrives.
#include "system/drivers.h"

enum { BUFFER_SIZE = 256 };

static uint8_t outgoing[BUFFER_SIZE];
static unsigned queued, sent;

static void queue_byte(uint8_t byte) {
  if (queued - sent < BUFFER_SIZE) outgoing[queued++ % BUFFER_SIZE] = byte;
}

void serial_start(const char *greeting) {
  SYSCON |= SYSCON_UART;
  UBRLCR = UBRLCR_115200_BAUD | UBRLCR_8_BITS | UBRLCR_FIFOS;
  while (*greeting != '\0') queue_byte(*greeting++);
}

void serial_interrupt(void) {
  while (!(SYSFLG & SYSFLG_RECEIVER_EMPTY)) queue_byte(UARTDR);
  while (sent != queued && !(SYSFLG & SYSFLG_TRANSMITTER_FULL)) UARTDR = outgoing[sent++ % BUFFER_SIZE];

  // The transmit interrupt stands for as long as the FIFO is half empty.
  if (sent == queued) INTMR &= ~INTERRUPT_UART_TRANSMIT;
  else INTMR |= INTERRUPT_UART_TRANSMIT;
}

void serial_write_waiting(const char *text) {
  while (*text != '\0') {
    if (!(SYSFLG & SYSFLG_TRANSMITTER_FULL)) UARTDR = *text++;
  }
}
