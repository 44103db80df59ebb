#include "apps/decimal.h"

enum { UNITS = FRACTION_DIGITS, USED_DIGITS = FRACTION_DIGITS + SHOWN_DIGITS };

// The place of the most significant digit, or -1 for zero.
static int highest_place(const Decimal *value) {
  int place = DECIMAL_DIGITS - 1;
  while (place >= 0 && value->digits[place] == 0) place--;
  return place;
}

// The next three work on magnitudes, with `b` moved up by `shift` places.
static int digit_of(const Decimal *b, int shift, int place) {
  return place >= shift ? b->digits[place - shift] : 0;
}

static bool is_less(const Decimal *a, const Decimal *b, int shift) {
  for (int place = DECIMAL_DIGITS - 1; place >= shift; place--) {
    int difference = a->digits[place] - digit_of(b, shift, place);
    if (difference != 0) return difference < 0;
  }
  return false;
}

// `sign` is 1 to add and -1 to subtract.
static void accumulate(Decimal *a, const Decimal *b, int shift, int sign) {
  int carry = 0;
  for (int place = shift; place < DECIMAL_DIGITS; place++) {
    int sum = a->digits[place] + sign * digit_of(b, shift, place) + carry;
    carry = sum < 0 ? -1 : sum > 9 ? 1 : 0;
    a->digits[place] = sum - 10 * carry;
  }
}

static int lowest_shown_place(const Decimal *value) {
  return max(highest_place(value), UNITS) - SHOWN_DIGITS + 1;
}

static Decimal rounded(Decimal value) {
  int lowest = lowest_shown_place(&value);
  const Decimal half = {.digits = {5}};
  accumulate(&value, &half, lowest - 1, 1);
  memset(value.digits, 0, lowest);
  return value;
}

static Decimal checked(Decimal result, const Decimal *a, const Decimal *b) {
  Decimal shown = rounded(result);
  if (a->invalid || b->invalid || highest_place(&shown) >= USED_DIGITS) return (Decimal){.invalid = true};
  return result;
}

Decimal decimal_parse(const char *text) {
  Decimal value = {.negative = *text == '-'};
  if (value.negative) text++;
  int place = UNITS - 1;
  for (const char *whole = text; *whole != '\0' && *whole != '.'; whole++) place++;
  for (; *text != '\0'; text++) {
    if (*text != '.') value.digits[place--] = *text - '0';
  }
  return value;
}

char *append_decimal(char *end, Decimal value) {
  if (value.invalid) return append_text(end, "Error");
  value = rounded(value);
  int highest = highest_place(&value);
  int lowest = 0;
  while (lowest < UNITS && value.digits[lowest] == 0) lowest++;

  if (value.negative && highest >= 0) end = append_text(end, "-");
  for (int place = max(highest, UNITS); place >= lowest; place--) {
    if (place == UNITS - 1) end = append_text(end, ".");
    end = append_character(end, '0' + value.digits[place]);
  }
  return end;
}

Decimal decimal_add(Decimal a, Decimal b) {
  bool b_is_larger = is_less(&a, &b, 0);
  Decimal sum = b_is_larger ? b : a;
  accumulate(&sum, b_is_larger ? &a : &b, 0, a.negative == b.negative ? 1 : -1);
  return checked(sum, &a, &b);
}

Decimal decimal_subtract(Decimal a, Decimal b) {
  b.negative = !b.negative;
  return decimal_add(a, b);
}

Decimal decimal_multiply(Decimal a, Decimal b) {
  Decimal wide = {0};
  for (int place = 0; place < USED_DIGITS; place++) {
    for (int count = 0; count < b.digits[place]; count++) accumulate(&wide, &a, place, 1);
  }
  Decimal product = {.negative = a.negative != b.negative};
  memcpy(product.digits, wide.digits + FRACTION_DIGITS, DECIMAL_DIGITS - FRACTION_DIGITS);
  return checked(product, &a, &b);
}

Decimal decimal_divide(Decimal a, Decimal b) {
  if (highest_place(&b) < 0) return (Decimal){.invalid = true};
  Decimal rest = {0};
  memcpy(rest.digits + FRACTION_DIGITS, a.digits, USED_DIGITS);

  Decimal quotient = {.negative = a.negative != b.negative};
  for (int place = highest_place(&rest) - highest_place(&b); place >= 0; place--) {
    for (; !is_less(&rest, &b, place); quotient.digits[place]++) accumulate(&rest, &b, place, -1);
  }
  return checked(quotient, &a, &b);
}
