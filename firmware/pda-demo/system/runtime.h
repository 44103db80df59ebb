// What stands in for a C library.
//
// The ARM710a has no halfword or signed-byte transfers and no long multiply, and the assembler refuses
// them. So this program has no 16-bit variables, and calls divide() where GCC would turn a division by a
// constant into a long multiply.
#pragma once

typedef unsigned char uint8_t;
typedef unsigned uint32_t, uintptr_t, size_t;
typedef _Bool bool;

#define true 1
#define false 0
#define NULL ((void *)0)
#define UINT32_MAX 0xFFFFFFFFu

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

// For a variable that start-up leaves alone, so that it outlives a reset while the batteries last.
#define KEPT __attribute__((section(".kept")))

void *memset(void *target, int value, size_t count);
void *memcpy(void *target, const void *source, size_t count);
void *memmove(void *target, const void *source, size_t count);

unsigned divide(unsigned dividend, unsigned divisor);
unsigned modulo(unsigned dividend, unsigned divisor);
// Rounds towards zero. The divisor is positive.
int divide_signed(int dividend, int divisor);
int square_root(unsigned value);

static inline int min(int a, int b) {
  return a < b ? a : b;
}

static inline int max(int a, int b) {
  return a > b ? a : b;
}

static inline int clamp(int value, int lowest, int highest) {
  return min(max(value, lowest), highest);
}

static inline int magnitude(int value) {
  return value < 0 ? -value : value;
}

// Each of these writes a terminated string at `end` and returns the new end.
char *append_text(char *end, const char *text);
char *append_character(char *end, int character);
char *append_number(char *end, unsigned value, int least_digits);
