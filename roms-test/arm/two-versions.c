/* Built with -DCHANGED, it prints another total, ends with another status, and hangs if given an argument. */
#include <stdio.h>

int main(int count, char **arguments) {
  puts("first line");
#ifdef CHANGED
  printf("total %d\n", 17);
  if (count > 1) for (;;) continue;
  return 3;
#else
  printf("total %d\n", 16);
  return 0;
#endif
}
