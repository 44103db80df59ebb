/* Writes, appends to, patches, reads and removes a file in the current folder. */
#include <errno.h>
#include <stdio.h>

int _rename(const char *from, const char *to); /* Newlib's rename() wants link(), which semihosting lacks. */

int main(void) {
  FILE *file = fopen("notes.txt", "w");
  if (file == NULL) {
    perror("notes.txt");
    return 3;
  }
  for (int line = 0; line < 300; line++) fprintf(file, "line %03d\n", line);
  fclose(file);

  file = fopen("notes.txt", "a");
  fputs("the end\n", file);
  fclose(file);

  char text[32];
  file = fopen("notes.txt", "r+");
  fseek(file, 9 * 200, SEEK_SET);
  fputs("LINE", file);
  fseek(file, 9 * 200, SEEK_SET);
  fputs(fgets(text, sizeof text, file), stdout);
  fseek(file, -8, SEEK_END);
  printf("%ld ", ftell(file));
  fputs(fgets(text, sizeof text, file), stdout);
  printf("at the end: %d\n", fgetc(file));
  fclose(file);

  printf("rename: %d\n", _rename("notes.txt", "kept.txt"));
  file = fopen("notes.txt", "r");
  printf("old name: %s\n", file == NULL && errno == ENOENT ? "gone" : "there");
  fclose(fopen("scratch.txt", "w"));
  printf("remove: %d\n", remove("scratch.txt"));
  return 0;
}
