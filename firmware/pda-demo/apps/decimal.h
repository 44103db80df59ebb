// Decimal arithmetic for the calculator, which shows ten digits and keeps more behind them.
#pragma once

#include "system/runtime.h"

enum {
  SHOWN_DIGITS = 10,
  FRACTION_DIGITS = 20,
  // Room for the product of two numbers.
  DECIMAL_DIGITS = 2 * (SHOWN_DIGITS + FRACTION_DIGITS),
  // With a sign, a point and the terminator.
  DECIMAL_TEXT_SIZE = SHOWN_DIGITS + 3,
};

// The flags are words because GCC would copy two bytes as a halfword.
typedef struct {
  // Too large to show, or divided by zero. It spreads to every result.
  int invalid;
  int negative;
  // The least significant comes first.
  uint8_t digits[DECIMAL_DIGITS];
} Decimal;

Decimal decimal_parse(const char *text);
// In the manner of append_text().
char *append_decimal(char *end, Decimal value);

Decimal decimal_add(Decimal a, Decimal b);
Decimal decimal_subtract(Decimal a, Decimal b);
Decimal decimal_multiply(Decimal a, Decimal b);
Decimal decimal_divide(Decimal a, Decimal b);
