/* Integer, 64-bit and floating-point work, with recursion, the heap, function pointers and longjmp. */
#include <math.h>
#include <setjmp.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint32_t seed = 1;
static jmp_buf escape;

static uint32_t next(void) {
  seed = seed * 1664525 + 1013904223;
  return seed;
}

static int ascending(const void *first, const void *second) {
  return *(const int16_t *)first - *(const int16_t *)second;
}

static int ackermann(int m, int n) {
  if (m == 0) return n + 1;
  return ackermann(m - 1, n == 0 ? 1 : ackermann(m, n - 1));
}

static void descend(int depth) {
  if (depth == 0) longjmp(escape, 42);
  descend(depth - 1);
}

int main(void) {
  uint64_t mixed = 0;
  for (int round = 0; round < 500; round++) {
    uint32_t a = next();
    uint32_t b = next() >> (round % 31) | 1;
    mixed = mixed * 31 + (uint64_t)a * b + (int64_t)(int32_t)a * (int32_t)b;
    mixed ^= mixed / b + a % b + (uint32_t)((int32_t)a >> (round % 32)) + (int8_t)a;
  }
  printf("mixed %08lx%08lx\n", (unsigned long)(mixed >> 32), (unsigned long)mixed);

  enum { COUNT = 300 };
  int16_t *values = malloc(COUNT * sizeof *values);
  for (int index = 0; index < COUNT; index++) values[index] = (int16_t)(next() >> 12);
  qsort(values, COUNT, sizeof *values, ascending);
  printf("sorted %d %d %d\n", values[0], values[COUNT / 2], values[COUNT - 1]);

  char *large = malloc(20 << 20);
  strcpy(large + (19 << 20), "far into the heap");
  printf("%s\n", large + (19 << 20));
  printf("ackermann %d\n", ackermann(2, 30));
  printf("floats %.12f %.12g %e\n", sqrt(2.0), exp(sin(seed)), strtod("6.02e23", NULL) / 3);

  int thrown = setjmp(escape);
  if (thrown == 0) descend(10);
  printf("longjmp %d\n", thrown);
  return 0;
}
