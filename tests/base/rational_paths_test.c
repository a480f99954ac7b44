/* The one-word paths of the rationals against FLINT, on operands of every length. */
#include "unit.h"

#include "base/rational.h"

#include <math.h>

static void random_integer(fmpz *n, rng *r) {
  fmpz_set_ui(n, rng_below(r, 4) ? rng_next(r) >> rng_below(r, 64) : 1 + rng_below(r, 2));
  if (rng_below(r, 8) == 0)
    fmpz_mul_2exp(n, n, rng_below(r, 70));
}

static rat random_rational(rng *r) {
  rat a = RAT_ZERO;
  random_integer(&a.num, r);
  random_integer(&a.den, r);
  if (fmpz_is_zero(&a.den))
    a.den = 1;
  if (rng_below(r, 2))
    fmpz_neg(&a.num, &a.num);
  fmpq_canonicalise(&a);
  return a;
}

typedef void operation(rat *r, const rat *a, const rat *b);

static void operations_agree(rng *r) {
  operation *const ours[] = {rat_add, rat_sub, rat_mul, rat_addmul, rat_div};
  operation *const theirs[] = {fmpq_add, fmpq_sub, fmpq_mul, fmpq_addmul, fmpq_div};
  rat a = random_rational(r), b = random_rational(r), start = random_rational(r);
  for (uint32_t i = 0; i < (rat_is_zero(&b) ? 4 : 5); i++) {
    bool aliased = rng_below(r, 2);
    rat got = rat_copy(aliased ? &a : &start), expected = rat_copy(&got);
    ours[i](&got, aliased ? &got : &a, &b);
    theirs[i](&expected, &a, &b);
    CU_ASSERT(fmpq_equal(&got, &expected));
    rat_clear(&got);
    rat_clear(&expected);
  }
  double exact = fmpq_get_d(&a);
  CU_ASSERT(fabs(rat_estimate(&a) - exact) <= 1e-12 * fabs(exact));
  rat_clear(&a);
  rat_clear(&b);
  rat_clear(&start);
}

TEST(operations_agree_with_flint) { for_seeds(100000, operations_agree); }
