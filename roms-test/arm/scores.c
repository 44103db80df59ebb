/* A program to debug with GDB. */
#include <stdio.h>

int total;

int add_score(int points) {
  total += points;
  return total;
}

void play_round(int round) {
  add_score(10 * round);
}

int main(void) {
  for (int round = 1; round <= 3; round++)
    play_round(round);
  printf("total %d\n", total);
  return total / 10 + 1;
}
