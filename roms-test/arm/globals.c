/* A global of each kind of type, for the tests of DWARF. It needs no library. */
typedef unsigned char byte;
enum colour { RED = -1, GREEN, BLUE = 200 };

struct sprite {
  short x, y;
  unsigned visible : 1;
  int speed : 5;
  unsigned frame : 11;
  enum colour colour;
  union {
    unsigned word;
    byte bytes[4];
  };
  const struct sprite *next;
};

struct sprite hero = {-3, 40, 1, -7, 1025, BLUE, {0x04030201}, &hero};
const char *const greeting = "say \"hi\"\n";
char name[8] = "Sprig";
volatile short grid[2][3] = {{1, 2, 3}, {-4, -5, -6}};
long long big = -9007199254740993LL;
float tenth = 0.1f;
double third = 1.0 / 3;
_Bool ready = 1;
static enum colour paint = RED;
int unused_variable = 5;

static int next_ticket(void) {
  static int ticket = 41;
  return ++ticket;
}

int unused_function(int value) {
  return value * unused_variable;
}

int _start(void) {
  int sum = hero.x + greeting[0] + name[0] + (int)big + ready + paint++;
  for (int row = 0; row < 2; row++)
    sum += grid[row][1] + next_ticket();
  return sum + *(char *)&tenth + *(char *)&third;
}
