/* Does what its argument names. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static void (*volatile nowhere)(void);

int main(int argc, char **argv) {
  const char *what = argc > 1 ? argv[1] : "";
  puts("started");
  if (strcmp(what, "null-call") == 0) nowhere();
  if (strcmp(what, "wild-store") == 0) *(volatile int *)0xdead0000 = 1;
  if (strcmp(what, "trap") == 0) __builtin_trap();
  if (strcmp(what, "system-call") == 0) __asm__ volatile("svc 0");
  if (strcmp(what, "abort") == 0) abort();
  if (strcmp(what, "wait") == 0) {
    while (clock() < CLOCKS_PER_SEC / 10) {}
    printf("%ld\n", (long)time(NULL));
  }
  return 0;
}
