#include "base/bv.h"
#include "unit.h"

typedef struct {
  bv_operation *operation;
  uint32_t (*expected)(uint32_t a, uint32_t b, uint32_t width);
} row;

static int32_t to_signed(uint32_t a, uint32_t width) {
  return (int32_t)a - (int32_t)((a >> (width - 1)) << width);
}

#define EXPECT(name, value)                                                                        \
  static uint32_t name(uint32_t a, uint32_t b, uint32_t width) {                                   \
    return (uint32_t)(value) & ((1U << width) - 1);                                                \
  }
EXPECT(sum, a + b)
EXPECT(product, a *b)
EXPECT(quotient, b ? a / b : ~0U)
EXPECT(rest, b ? a % b : a)
EXPECT(both, a &b)
EXPECT(either, a | b)
EXPECT(parity, a ^ b)
EXPECT(left, a << b)
EXPECT(right, a >> b)
EXPECT(signed_right, to_signed(a, width) >> b)

static const row ROWS[] = {{bv_add, sum},          {bv_mul, product}, {bv_udiv, quotient},
                           {bv_urem, rest},        {bv_and, both},    {bv_or, either},
                           {bv_xor, parity},       {bv_shl, left},    {bv_lshr, right},
                           {bv_ashr, signed_right}};

TEST(operations_agree_with_machine_arithmetic) {
  for (uint32_t width = 1; width <= 4; width++) {
    for (uint32_t pair = 0; pair < 1U << 2 * width; pair++) {
      const fmpz a = pair >> width, b = pair & ((1U << width) - 1);
      for (size_t i = 0; i < sizeof ROWS / sizeof *ROWS; i++) {
        fmpz r = 0;
        ROWS[i].operation(&r, &a, &b, width);
        CU_ASSERT_EQUAL(r, ROWS[i].expected(a, b, width));
      }
      CU_ASSERT_EQUAL(bv_compare_signed(&a, &b, width) < 0,
                      to_signed(a, width) < to_signed(b, width));
    }
  }
}

static void random_value(fmpz *value, rng *r, uint32_t width) {
  fmpz_zero(value);
  for (uint32_t bit = 0; bit < width; bit++)
    if (rng_below(r, 2))
      fmpz_setbit(value, bit);
}

/* All but the last three operations keep their low bits when the operands are widened. */
static void machine_words_agree_with_long_ones(rng *r) {
  uint32_t width = (uint32_t)rng_between(r, 60, 66);
  fmpz a = 0, b = 0, narrow = 0, wide = 0;
  random_value(&a, r, width);
  random_value(&b, r, width);
  for (int i = 0; i < 7; i++) {
    ROWS[i].operation(&narrow, &a, &b, width);
    ROWS[i].operation(&wide, &a, &b, 200);
    fmpz_fdiv_r_2exp(&wide, &wide, width);
    CU_ASSERT(fmpz_equal(&narrow, &wide));
  }
  bv_signed(&narrow, &a, width);
  CU_ASSERT_EQUAL(fmpz_sgn(&narrow) < 0, fmpz_tstbit(&a, width - 1));
  bv_reduce(&narrow, &narrow, width);
  CU_ASSERT(fmpz_equal(&narrow, &a));
  fmpz_setbit(&a, 0);
  bv_inverse(&b, &a, width);
  bv_mul(&b, &b, &a, width);
  CU_ASSERT(fmpz_is_one(&b));
  fmpz_clear(&a);
  fmpz_clear(&b);
  fmpz_clear(&narrow);
  fmpz_clear(&wide);
}

TEST(widths_around_a_machine_word) { for_seeds(500, machine_words_agree_with_long_ones); }
