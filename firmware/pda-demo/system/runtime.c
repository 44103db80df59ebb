#include "system/runtime.h"

void *memset(void *target, int value, size_t count) {
  uint8_t *byte = target;
  for (; count > 0 && (uintptr_t)byte % 4 != 0; count--) *byte++ = value;

  uint32_t pattern = (uint8_t)value * 0x01010101u;
  uint32_t *word = (uint32_t *)byte;
  for (; count >= 16; count -= 16, word += 4) word[0] = word[1] = word[2] = word[3] = pattern;

  for (byte = (uint8_t *)word; count > 0; count--) *byte++ = value;
  return target;
}

void *memcpy(void *target, const void *source, size_t count) {
  uint32_t *to_word = target;
  const uint32_t *from_word = source;
  if (((uintptr_t)target | (uintptr_t)source) % 4 == 0) {
    for (; count >= 4; count -= 4) *to_word++ = *from_word++;
  }
  uint8_t *to = (uint8_t *)to_word;
  const uint8_t *from = (const uint8_t *)from_word;
  while (count-- > 0) *to++ = *from++;
  return target;
}

void *memmove(void *target, const void *source, size_t count) {
  if (target < source) return memcpy(target, source, count);
  while (count-- > 0) ((uint8_t *)target)[count] = ((const uint8_t *)source)[count];
  return target;
}

unsigned divide(unsigned dividend, unsigned divisor) {
  unsigned bit = 1;
  while (divisor <= dividend >> 1 && bit != 0) {
    divisor <<= 1;
    bit <<= 1;
  }
  unsigned quotient = 0;
  for (; bit != 0; bit >>= 1, divisor >>= 1) {
    if (dividend < divisor) continue;
    dividend -= divisor;
    quotient |= bit;
  }
  return quotient;
}

unsigned modulo(unsigned dividend, unsigned divisor) {
  return dividend - divide(dividend, divisor) * divisor;
}

int divide_signed(int dividend, int divisor) {
  int quotient = divide(magnitude(dividend), divisor);
  return dividend < 0 ? -quotient : quotient;
}

int square_root(unsigned value) {
  unsigned bit = value >> 12 == 0 ? 1u << 10 : 1u << 30;
  unsigned root = 0;
  for (; bit != 0; bit >>= 2) {
    unsigned trial = root + bit;
    root >>= 1;
    if (value < trial) continue;
    value -= trial;
    root += bit;
  }
  return root;
}

char *append_text(char *end, const char *text) {
  while (*text != '\0') *end++ = *text++;
  *end = '\0';
  return end;
}

char *append_character(char *end, int character) {
  *end++ = character;
  *end = '\0';
  return end;
}

char *append_number(char *end, unsigned value, int least_digits) {
  if (value >= 10 || least_digits > 1) end = append_number(end, divide(value, 10), least_digits - 1);
  return append_character(end, '0' + modulo(value, 10));
}
