#include "domain/word_hulls.h"

/* The first point plus the group that the differences from it generate. */
point_set coset_hull(const word_space *s, const point_set *set) {
  point_set hull = {0};
  uint32_t members[MAX_POINTS], count = 0;
  for (uint32_t p = 0; p < space_points(s); p++) {
    if (!set->has[p] || hull.has[p])
      continue;
    if (!count)
      hull.has[members[count++] = p] = true;
    for (uint32_t i = 0; i < count; i++) {
      uint32_t sum = 0;
      for (uint32_t x = 0; x < s->dims; x++)
        sum = space_with_word(s, sum, x,
                              space_word(s, members[i], x) + space_word(s, p, x) -
                                  space_word(s, members[0], x));
      if (!hull.has[sum])
        hull.has[members[count++] = sum] = true;
    }
  }
  return hull;
}

point_set bits_hull(const word_space *s, const point_set *set) {
  uint32_t ones = 0, zeros = 0, all = space_points(s) - 1;
  for (uint32_t p = 0; p <= all; p++) {
    ones |= set->has[p] ? p : 0;
    zeros |= set->has[p] ? ~p : 0;
  }
  point_set hull = {0};
  for (uint32_t p = 0; p <= all; p++)
    hull.has[p] = !(p & ~ones) && !(~p & all & ~zeros);
  return hull;
}

static int32_t read_word(const word_space *s, uint32_t point, uint32_t x, bool is_signed) {
  return (int32_t)(space_word(s, point, x) ^ (uint32_t)is_signed << (s->widths[x] - 1));
}

point_set ranges_hull(const word_space *s, const point_set *set) {
  point_set hull = set_full(s);
  for (uint32_t i = 0, points = space_points(s); i < 2 * s->dims; i++) {
    int32_t least = INT32_MAX, greatest = -1;
    for (uint32_t p = 0; p < points; p++)
      if (set->has[p]) {
        least = FLINT_MIN(least, read_word(s, p, i / 2, i % 2));
        greatest = FLINT_MAX(greatest, read_word(s, p, i / 2, i % 2));
      }
    for (uint32_t p = 0; p < points; p++) {
      int32_t word = read_word(s, p, i / 2, i % 2);
      hull.has[p] &= least <= word && word <= greatest;
    }
  }
  return hull;
}

static int compare_words(const word_space *s, uint32_t p, uint32_t x, uint32_t y, bool is_signed) {
  int32_t difference = read_word(s, p, x, is_signed) - read_word(s, p, y, is_signed);
  return (difference > 0) - (difference < 0);
}

point_set order_hull(const word_space *s, const point_set *set) {
  point_set hull = set_full(s);
  for (uint32_t i = 0, points = space_points(s); i < 2 * s->dims * s->dims; i++) {
    uint32_t x = i / 2 / s->dims, y = i / 2 % s->dims;
    int greatest = -2;
    for (uint32_t p = 0; p < points; p++)
      if (set->has[p])
        greatest = FLINT_MAX(greatest, compare_words(s, p, x, y, i % 2));
    for (uint32_t p = 0; p < points; p++)
      hull.has[p] &= compare_words(s, p, x, y, i % 2) <= greatest;
  }
  return hull;
}
