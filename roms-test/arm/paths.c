/* Every shape of control flow, some of it never run, for the comparison with gcov. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static int never_called(int value) {
  return value * 3;
}

static void nothing(void)
{
}

static int
factorial(int n)
{
  if (n <= 1)
    return 1;
  return n * factorial(n - 1);
}

static const char *name_of(int value) {
  switch (value) {
  case 0:
    return "zero";
  case 1:
  case 2:
    return "small";
  case 3: return "three";
  case 4:
    /* never */
    return "four";
  case 5: {
    int twice = 2 * value;
    return twice > 3 ? "five" : "odd";
  }
  default:
    return "large";
  }
}

static int sparse(int value) {
  int result = 0;
  switch (value) {
  case 10:
    result += 1;
    /* falls through */
  case 200:
    result += 2;
    break;
  case 3000:
    result = -1;
    break;
  case 4000:
    break;
  default:
    break;
  }
  return result;
}

static int search(const int *values, int count, int wanted) {
  int index = 0;
  if (count == 0)
    goto empty;
  while (1) {
    if (index >= count)
      goto missing;
    if (values[index] == wanted)
      break;
    index++;
  }
  return index;
empty:
  return -2;
missing:
  return -1;
}

static void loops(int limit) {
  int total = 0;
  for (int i = 0; i < limit; i++) {
    if (i % 2)
      continue;
    else if (i > 100)
      break;
    else
      total += i;
  }
  for (int i = 0;
       i < 0;
       i++)
    total--;
  do {
    total /= 2;
  } while (total > 1);
  if (total > 5 &&
      limit > 2 &&
      never_called(total))
    return;
  if (total < 5 ||
      never_called(limit))
    total = limit > 3
      ? factorial(3)
      : never_called(1);
  for (;;) {
    if (total-- < 0)
      return;
  }
}

static int compare(const void *a, const void *b) {
  return *(const int *)a - *(const int *)b;
}

static int sum(int count, ...) {
  va_list list;
  int total = 0;
  va_start(list, count);
  while (count--)
    total += va_arg(list, int);
  va_end(list);
  return total;
}

static jmp_buf escape;

static void descend(const int *values,
                    int *depth) {
  if (sum(2,
          values[0],
          values[1]) < ++*depth)
    longjmp(escape, 1);
  descend(values, depth);
  puts("came back");
}

static void finish(int status) {
  if (status != 0) {
    puts("failed");
    abort();
  }
  exit(status);
}

int main(void) {
  int values[] = {5, 3,
                  9, 1};
  double half = 0.5;
  qsort(values, 4, sizeof values[0], compare);
  nothing();
  loops(7);
  printf("%s %s %s %s\n",
         name_of(0),
         name_of(2),
         name_of(5),
         name_of(9));
  printf("%d %d\n", sparse(10), sparse(7));
  printf("%d %d\n", search(values, 4, 9), search(values, 4, 2));
  static int depth;
  if (setjmp(escape) == 0)
    descend(values, &depth);
  if (half > 1)
    puts("large");
  finish(factorial(5) != 120);
  puts("unreachable");
  return 1;
}
