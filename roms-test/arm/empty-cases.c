/* Cases that only leave their switch. In a jump table GCC drops them or merges them, even at -O0. */
static void choose(int value, int *result) {
  switch (value) {
  case 0:
    *result = 1;
    break;
  case 1:
    *result = 2;
    break;
  case 2:
    return;
  case 3:
    break;
  case 4:
    break;
  case 5:
    *result = 3;
    break;
  }
}

int main(void) {
  int result = 0;
  choose(0, &result);
  choose(3, &result);
  return result - 1;
}
