/* Prints its arguments, copies standard input in upper case, and exits with its first argument. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  for (int index = 1; index < argc; index++) printf("[%s]\n", argv[index]);
  int count = 0;
  for (int character; (character = getchar()) != EOF; count++) putchar(toupper(character));
  fprintf(stderr, "%d bytes\n", count);
  return argc > 1 ? atoi(argv[1]) : 0;
}
