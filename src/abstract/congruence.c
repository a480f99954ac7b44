/* Linear congruences on integers (Granger): a point, plus the whole multiples of some steps.
 *
 * The steps are in Hermite normal form. A new one adds a dimension or at least halves the volume
 * between the points, so every ascending chain is finite, and the join serves as a widening.
 */
#include "abstract/lattice.h"
#include "base/memory.h"
#include "integrity/decoder.h"
#include "term/integer.h"

#include <flint/fmpz_vec.h>

typedef struct {
  const vocabulary *vocabulary;
  uint32_t dims;
  fmpz *origin, *scratch;
  fmpz **steps; /* by the variable of the first entry, which is positive; NULL for none */
} grid;

static fmpz *new_row(const grid *g) { return memory_new(g->dims, sizeof(fmpz)); }

static void free_row(const grid *g, fmpz *row) {
  if (row)
    _fmpz_vec_zero(row, g->dims);
  memory_free(row);
}

static void drop_steps(grid *g) {
  for (uint32_t x = 0; x < g->dims; x++) {
    free_row(g, g->steps[x]);
    g->steps[x] = NULL;
  }
}

static void release(void *value) {
  grid *g = value;
  drop_steps(g);
  free_row(g, g->origin);
  free_row(g, g->scratch);
  memory_free(g->steps);
  memory_free(g);
}

/* Joins */

/* Leaves in entry x of the row its remainder by that of the step. */
static void reduce(const grid *g, fmpz *row, const fmpz *step, uint32_t x) {
  fmpz times = 0;
  fmpz_fdiv_q(&times, &row[x], &step[x]);
  _fmpz_vec_scalar_submul_fmpz(row + x, step + x, g->dims - x, &times);
  budget_spend(g->vocabulary->setting->budget, 2 + (times ? (g->dims - x) * fmpz_size(&times) : 0));
  fmpz_clear(&times);
}

/* Euclid's algorithm on entry x of `scratch` and its step. Returns whether the step changed. */
static bool merge(grid *g, uint32_t x) {
  bool changed = false;
  while (g->scratch[x]) {
    if (g->steps[x])
      reduce(g, g->scratch, g->steps[x], x);
    if (!g->scratch[x])
      break;
    fmpz *old = g->steps[x] ? g->steps[x] : new_row(g);
    g->steps[x] = g->scratch;
    g->scratch = old;
    if (fmpz_sgn(&g->steps[x][x]) < 0)
      _fmpz_vec_neg(g->steps[x], g->steps[x], g->dims);
    changed = true;
  }
  return changed;
}

static bool absorb(void *value, sample *s, bool is_first) {
  grid *g = value;
  if (is_first)
    drop_steps(g);
  for (uint32_t x = 0; x < g->dims; x++) {
    const fmpz *number = &model_number(s->model, g->vocabulary->integers.at[x])->num;
    if (is_first)
      fmpz_set(&g->origin[x], number);
    fmpz_sub(&g->scratch[x], number, &g->origin[x]);
  }
  bool grew = false;
  for (uint32_t x = 0; x < g->dims; x++)
    grew |= merge(g, x);
  for (uint32_t x = 0; grew && x < g->dims; x++)
    for (uint32_t above = 0; g->steps[x] && above < x; above++)
      if (g->steps[above])
        reduce(g, g->steps[above], g->steps[x], x);
  return grew;
}

/* Formulas */

static void evaluate_at_origin(rat *value, const grid *g, const linear *sum) {
  rat_clear(value);
  vec_each(m, sum)
    rat_addmul(value, &m->coeff, &(rat){g->origin[m->var], 1});
}

static term equality_of(const grid *g, const linear *sum) {
  constraint c = {.sum = *sum, .rel = REL_EQ, .bound = RAT_ZERO};
  evaluate_at_origin(&c.bound, g, sum);
  term formula = decode_named(g->vocabulary->setting->terms, &c, g->vocabulary->integers.at);
  rat_clear(&c.bound);
  return formula;
}

/* Clears the denominators, and makes 1 of the first coefficient that has an inverse. */
static void scale_to_residues(linear *residues, fmpz *modulus, const linear *sum) {
  fmpz_one(modulus);
  vec_each(m, sum)
    fmpz_lcm(modulus, modulus, &m->coeff.den);
  linear_push_scaled(residues, sum, &(rat){*modulus, 1});
  fmpz unit = 0;
  bool has_unit = false;
  vec_each(m, residues)
    has_unit = has_unit || fmpz_invmod(&unit, &m->coeff.num, modulus);
  vec_each(m, residues) {
    if (has_unit)
      fmpz_mul(&m->coeff.num, &m->coeff.num, &unit);
    fmpz_smod(&m->coeff.num, &m->coeff.num, modulus);
  }
  linear_normalize(residues);
  fmpz_clear(&unit);
}

/* That the sum differs by an integer from its value at the origin. */
static term congruence_of(const grid *g, const linear *sum) {
  term_table *tt = g->vocabulary->setting->terms;
  linear residues = {0};
  fmpz modulus = 0;
  rat rest = RAT_ZERO;
  scale_to_residues(&residues, &modulus, sum);
  evaluate_at_origin(&rest, g, &residues);
  fmpz_mod(&rest.num, &rest.num, &modulus);
  term_vec parts = {0};
  vec_each(m, &residues)
    vec_push(&parts, term_scale(tt, &m->coeff, g->vocabulary->integers.at[m->var]));
  term formula = TERM_TRUE;
  if (parts.size) {
    term left = term_add(tt, parts.at, parts.size);
    left = term_mod(tt, left, term_integer(tt, &modulus));
    formula = term_equal(tt, left, term_integer(tt, &rest.num));
  }
  vec_free(&parts);
  linear_free(&residues);
  rat_clear(&rest);
  fmpz_clear(&modulus);
  return formula;
}

/* For a variable with a step: how often a move takes that step. For another: by how much the move
 * misses what the steps do to it. `earlier` has the same for the variables before. */
static void measure(linear *sum, const grid *g, const linear *earlier, uint32_t x) {
  const rat size = rat_view(g->steps[x] ? g->steps[x][x] : 1);
  rat factor = rat_of(1);
  rat_div(&factor, &factor, &size);
  linear_push(sum, x, &factor);
  for (uint32_t y = 0; y < x; y++) {
    if (!g->steps[y] || !g->steps[y][x])
      continue;
    rat_div(&factor, &(rat){g->steps[y][x], 1}, &size);
    rat_neg(&factor, &factor);
    linear_push_scaled(sum, &earlier[y], &factor);
  }
  budget_spend(g->vocabulary->setting->budget, x + 8 * (uint64_t)sum->size);
  linear_normalize(sum);
  rat_clear(&factor);
}

/* The integer k for which coefficient + k / size has the least denominator. */
static void choose_shift(fmpz *k, const rat *coefficient, const fmpz *size) {
  rat scaled = RAT_ZERO;
  fmpq_mul_fmpz(&scaled, coefficient, size);
  fmpz part = 0, common = 0; /* the part of the size that can cancel */
  fmpz_set(&part, size);
  for (fmpz_gcd(&common, &part, &scaled.den); common != 1; fmpz_gcd(&common, &part, &common))
    fmpz_remove(&part, &part, &common);
  fmpz_zero(k);
  if (scaled.den != 1)
    fmpz_invmod(k, &part, &scaled.den);
  fmpz_mul(k, k, &scaled.num);
  fmpz_smod(k, k, &scaled.den);
  fmpz_mul(k, k, &part);
  fmpz_sub(k, k, &scaled.num);
  fmpz_divexact(k, k, &scaled.den);
  fmpz_clear(&part);
  fmpz_clear(&common);
  rat_clear(&scaled);
}

/* The count of step x, plus those multiples of the earlier counts that make its modulus small. */
static void shorten(linear *sum, const grid *g, const linear *counts, uint32_t x) {
  rat shift = rat_of(1);
  linear_push_scaled(sum, &counts[x], &shift);
  for (uint32_t y = x, place = sum->size - 1; y-- > 0;) {
    while (place > 0 && sum->at[place].var > y)
      place--;
    if (sum->at[place].var != y)
      continue;
    choose_shift(&shift.num, &sum->at[place].coeff, &g->steps[y][y]);
    if (rat_is_zero(&shift))
      continue;
    linear_push_scaled(sum, &counts[y], &shift);
    budget_spend(g->vocabulary->setting->budget, 8 * (uint64_t)sum->size);
    linear_normalize(sum);
    place = sum->size - 1;
  }
  rat_clear(&shift);
}

static void describe(term_vec *out, void *value) {
  const grid *g = value;
  linear *sums = memory_new(g->dims, sizeof *sums), sum = {0};
  for (uint32_t x = 0; x < g->dims; x++) {
    measure(&sums[x], g, sums, x);
    if (!g->steps[x])
      vec_push(out, equality_of(g, &sums[x]));
  }
  for (uint32_t x = 0; x < g->dims; x++) {
    if (!g->steps[x])
      continue;
    shorten(&sum, g, sums, x);
    term formula = congruence_of(g, &sum);
    if (formula != TERM_TRUE)
      vec_push(out, formula);
    linear_reset(&sum);
  }
  for (uint32_t x = 0; x < g->dims; x++)
    linear_free(&sums[x]);
  linear_free(&sum);
  memory_free(sums);
}

static const lattice GRIDS = {.release = release, .absorb = absorb, .describe = describe};

void congruence_factors(factor_vec *out, const vocabulary *v) {
  grid *g = memory_new(1, sizeof *g);
  *g = (grid){.vocabulary = v, .dims = v->integers.size};
  g->origin = new_row(g);
  g->scratch = new_row(g);
  g->steps = memory_new(g->dims, sizeof(fmpz *));
  factors_add(out, &GRIDS, g);
}
