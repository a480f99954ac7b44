#include "smtlib/word_text.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A larger magnitude is more likely a pattern of bits than a quantity. */
enum { SHORT_BITS = 24 };

static bool is_short(int32_t value) { return abs(value) <= 1 << SHORT_BITS; }

static int32_t digit_value(char c) { return c <= '9' ? c - '0' : c - 'a' + 10; }

/* The digits after an endless run of zeros, or of ones. It stops once the value is not short. */
static int32_t value_of(const char *digits, int32_t base, bool after_ones) {
  int32_t value = after_ones ? -1 : 0;
  for (; *digits && is_short(value); digits++)
    value = value * base + digit_value(*digits);
  return value;
}

const char *word_text(word_decimal *decimal, const char *literal, word_style style) {
  const char *digits = literal + strlen("#x");
  int32_t base = literal[1] == 'x' ? 16 : 2;
  size_t width = strlen(digits) * (base == 16 ? 4 : 1);
  int32_t value = value_of(digits, base, false), below_zero = value_of(digits, base, true);
  bool is_negative = 2 * digit_value(*digits) >= base;
  bool is_near = width >= 8 && (!is_short(value) || -below_zero <= value / 3);
  if (is_negative && (style == SHOW_SIGNED || (style == SHOW_NEAREST && is_near)))
    value = below_zero;
  if (style == SHOW_LITERAL || !is_short(value))
    return literal;
  snprintf(decimal->text, sizeof decimal->text, "%d", value);
  return decimal->text;
}
