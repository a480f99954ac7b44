/* Equalities that are sums of multiples of asserted ones, as loop invariants are.
 *
 * Each asserted equality whose leading coefficient is odd is a divisor. The order of powers is by
 * degree, then by their atoms. Without a Groebner basis this finds only some of what follows.
 */
#include "rewrite/rules.h"
#include "rewrite/state.h"
#include "rewrite/sums.h"

enum { MAX_DIVISORS = THRESHOLD(32, 2), MAX_STEPS = THRESHOLD(64, 3), MAX_TICKS = 2000000 };

typedef struct {
  linear sum; /* with -1 as the leading coefficient */
  uint32_t lead, width;
} divisor;

typedef struct {
  simplifier *s;
  polynomial_store *store;
  VEC(divisor) divisors;
  term_vec atoms;
  uint64_t last_tick;
} division;

static bool has_time(const division *d) {
  return d->s->budget->ticks < d->last_tick && !budget_stopped(d->s->budget);
}

static bool precedes(const polynomial_store *p, uint32_t a, uint32_t b) {
  uint32_t degree = polynomial_degree(p, a);
  if (degree != polynomial_degree(p, b))
    return degree < polynomial_degree(p, b);
  for (uint32_t i = 0; i < degree; i++)
    if (polynomial_atom(p, a, i) != polynomial_atom(p, b, i))
      return polynomial_atom(p, a, i) > polynomial_atom(p, b, i);
  return false;
}

/* The power `a` divided by `b`, or NO_ID. */
static uint32_t quotient(division *d, uint32_t a, uint32_t b) {
  uint32_t matched = 0, needed = polynomial_degree(d->store, b);
  d->atoms.size = 0;
  budget_spend(d->s->budget, 1 + polynomial_degree(d->store, a));
  for (uint32_t i = 0; i < polynomial_degree(d->store, a); i++) {
    term atom = polynomial_atom(d->store, a, i);
    if (matched < needed && atom == polynomial_atom(d->store, b, matched))
      matched++;
    else
      vec_push(&d->atoms, atom);
  }
  return matched < needed ? NO_ID : polynomial_power(d->store, d->atoms.at, d->atoms.size);
}

static bool cancel(linear *sum, division *d, const monomial *m, const divisor *by, uint32_t width) {
  uint32_t power = by->width < width ? NO_ID : quotient(d, m->var, by->lead);
  if (power == NO_ID)
    return false;
  linear multiple = {0};
  linear_push(&multiple, power, &m->coeff);
  bool fits = polynomial_multiply(&multiple, d->store, &by->sum, width);
  if (fits) {
    linear_push_scaled(sum, &multiple, &(rat){1, 1});
    polynomial_reduce(sum, width);
    budget_spend(d->s->budget, 10 * sum->size + width / 64);
  }
  linear_free(&multiple);
  return fits;
}

static bool divide_once(linear *sum, division *d, uint32_t width) {
  for (uint32_t i = 0; i < sum->size && sum->size <= 4 * MAX_MONOMIALS; i++) {
    vec_each(by, &d->divisors)
      if (cancel(sum, d, &sum->at[i], by, width))
        return true;
  }
  return false;
}

static uint32_t side_width(const division *d, term equality) {
  return term_width(d->s->terms, term_arg(d->s->terms, equality, 0));
}

static linear remainder_of(division *d, term equality) {
  linear sum = sums_difference(&d->s->rewriter, equality);
  int steps = 0;
  while (steps < MAX_STEPS && has_time(d) && divide_once(&sum, d, side_width(d, equality)))
    steps++;
  return sum;
}

static void add_divisor(division *d, term equality) {
  linear sum = remainder_of(d, equality);
  const monomial *lead = sum.at;
  vec_each(m, &sum)
    if (precedes(d->store, lead->var, m->var))
      lead = m;
  if (!sum.size || polynomial_degree(d->store, lead->var) < 2 || fmpz_is_even(&lead->coeff.num)) {
    linear_free(&sum);
    return;
  }
  divisor added = {sum, lead->var, side_width(d, equality)};
  fmpz factor = 0;
  bv_inverse(&factor, &lead->coeff.num, added.width);
  fmpz_neg(&factor, &factor);
  linear_wrap(&added.sum, &factor, added.width);
  fmpz_clear(&factor);
  budget_spend(d->s->budget, added.width);
  vec_push(&d->divisors, added);
}

/* Asserts the equality or its negation if the remainder is a number, and it is not asserted yet. */
static void decide(division *d, term equality) {
  simplifier *s = d->s;
  linear sum = remainder_of(d, equality);
  term literal = term_not_if(equality, sum.size);
  if (!polynomial_total_degree(d->store, &sum) && !numbering_has(&s->marks, literal))
    vec_push(&s->assertions, literal);
  linear_free(&sum);
}

bool simplifier_divide(simplifier *s) {
  division d = {.s = s, .store = &s->rewriter.polynomials};
  simplifier_survey(s);
  d.last_tick = s->budget->ticks + MAX_TICKS;
  uint32_t count = s->assertions.size;
  numbering_clear(&s->marks);
  vec_each(t, &s->assertions) {
    numbering_add(&s->marks, *t);
    if (is(&s->rewriter, *t, KIND_EQUAL) && !term_negated(*t) && d.divisors.size < MAX_DIVISORS &&
        has_time(&d))
      add_divisor(&d, *t);
  }
  vec_each(e, &s->fanin.entries)
    if (d.divisors.size && is(&s->rewriter, e->node, KIND_EQUAL) && has_time(&d))
      decide(&d, e->node);
  vec_each(each, &d.divisors)
    linear_free(&each->sum);
  vec_free(&d.divisors);
  vec_free(&d.atoms);
  return s->assertions.size > count;
}
