/* Affine equalities over the rationals.
 *
 * The rows are in reduced echelon form, each with its last variable as the pivot. A point outside
 * costs the first row that it breaks, which is used to mend the others; that keeps the form.
 */
#include "abstract/lattice.h"
#include "base/memory.h"
#include "integrity/decoder.h"

typedef struct {
  const vocabulary *vocabulary;
  constraint_vec rows; /* one with an empty sum is gone */
  rat_vec point;
} affine_space;

static void release(void *value) {
  affine_space *a = value;
  constraint_vec_free(&a->rows);
  rat_vec_free(&a->point);
  memory_free(a);
}

static void start_at_point(affine_space *a) {
  const rat one = rat_of(1);
  constraint_vec_free(&a->rows);
  for (uint32_t x = 0; x < a->point.size; x++) {
    vec_push(&a->rows, (constraint){.rel = REL_EQ, .bound = rat_copy(&a->point.at[x])});
    linear_push(&vec_last(&a->rows).sum, x, &one);
  }
}

static bool join_point(affine_space *a) {
  constraint *lost = NULL;
  rat lost_error = RAT_ZERO, error = RAT_ZERO;
  vec_each(row, &a->rows) {
    budget_spend(a->vocabulary->setting->budget, 1 + 4 * (uint64_t)row->sum.size);
    linear_evaluate(&error, &row->sum, a->point.at);
    rat_sub(&error, &error, &row->bound);
    if (!row->sum.size || rat_is_zero(&error))
      continue;
    if (!lost) {
      lost = row;
      rat_neg(&lost_error, &error);
      continue;
    }
    rat_div(&error, &error, &lost_error);
    linear_push_scaled(&row->sum, &lost->sum, &error);
    linear_normalize(&row->sum);
    rat_addmul(&row->bound, &lost->bound, &error);
  }
  if (lost)
    linear_reset(&lost->sum);
  rat_clear(&lost_error);
  rat_clear(&error);
  return lost != NULL;
}

static bool absorb(void *value, sample *s, bool is_first) {
  affine_space *a = value;
  const term_vec *numbers = &a->vocabulary->numbers;
  rat_vec_extend(&a->point, numbers->size);
  for (uint32_t x = 0; x < numbers->size; x++)
    rat_set(&a->point.at[x], model_number(s->model, numbers->at[x]));
  if (is_first)
    start_at_point(a);
  return join_point(a);
}

static void describe(term_vec *out, void *value) {
  const affine_space *a = value;
  constraint whole = CONSTRAINT_EMPTY;
  rat scale = RAT_ZERO;
  vec_each(row, &a->rows) {
    if (!row->sum.size)
      continue;
    constraint_set(&whole, row);
    linear_make_primitive(&scale, &whole.sum);
    rat_mul(&whole.bound, &whole.bound, &scale);
    vec_push(out, decode_named(a->vocabulary->setting->terms, &whole, a->vocabulary->numbers.at));
  }
  rat_clear(&scale);
  constraint_free(&whole);
}

static const lattice AFFINE_SPACES = {
    .release = release, .absorb = absorb, .describe = describe, .is_minimal = true};

void real_affine_factors(factor_vec *out, const vocabulary *v) {
  affine_space *a = memory_new(1, sizeof *a);
  a->vocabulary = v;
  factors_add(out, &AFFINE_SPACES, a);
}
