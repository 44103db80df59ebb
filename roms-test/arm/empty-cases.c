/* Cases that only leave their switch. In a jump table GCC drops them or merges them, even at -O0. */
enum colour { RED = -2, GREEN, BLUE, CYAN, PINK = 4, GREY };
#define FAR 1000u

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

/* Out of order, with a gap, and with a default that only leaves too. */
static void paint(enum colour colour, int *result) {
  switch (colour) {
  case GREY:
    *result += 1;
    break;
  case CYAN: {
    break;
  }
  case RED:
    *result += 2;
    /* falls through */
  case PINK:
    break;
  default:
    break;
  case GREEN: break;
  case BLUE:
    return;
  }
  *result += 3;
}

/* The last label is in no table, and only one arm shows where the table starts. */
static void grade(int mark, int *result) {
  switch (mark) {
  case 'A':
    break;
  case 'B':
    break;
  case 'C':
    *result += 2;
    break;
  case 'D':
    break;
  case 'E':
  default:
    return;
  }
}

/* Two tables. */
static void scan(const int *codes, int *result) {
  for (; *codes != 0; codes++) {
    switch (*codes) {
    case '\t':
    case '\n':
      continue;
    case '\v':
      break;
    case 014:
      *result += 1;
      break;
    case '\x0d':
      break;
    case 0xe:
      continue;
    case FAR:
      break;
    case FAR + 1:
      *result += 2;
      break;
    case FAR + 2:
      break;
    case FAR + 3:
      continue;
    case FAR + 4:
      *result += 3;
      break;
    case FAR + 5:
      goto done;
    }
    *result += 4;
  }
done:
  *result += 5;
}

int main(void) {
  static const int codes[] = {'\n', '\r', 500, FAR + 2, 0};
  int result = 0;
  choose(0, &result);
  for (int turn = 0; turn < 3; turn++)
    choose(3, &result);
  paint(RED, &result);
  paint(GREEN, &result);
  grade('B', &result);
  scan(codes, &result);
  return result - 26;
}
